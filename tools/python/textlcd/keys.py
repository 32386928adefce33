# SPDX-License-Identifier: GPL-2.0
"""Key presses, by the rules of lcdctl. Its keys.c says how programs take turns with a device."""

from __future__ import annotations

import errno
import fcntl
import io
import os
import select
import struct
import threading
import time
from collections import deque
from contextlib import suppress
from glob import glob
from typing import Literal, cast

from .device import Device, Preview, sysfs
from .errors import DisplayError, explained

Key = Literal["up", "down", "left", "right", "select"]

# From linux/input.h, linux/input-event-codes.h and fcntl.h
_EVENT, _LOCK = struct.Struct("LLHHi"), struct.Struct("hhqqi0q")
_EVIOCGRAB, _EVIOCGBIT_ABS, _EVIOCGABS = 0x40044590, 0x80084523, 0x80184540
_EV_KEY, _EV_REL, _EV_ABS, _REL_MISC, _ABS_MISC, _INPUT_MAJOR = 1, 2, 3, 9, 0x28, 13
_CODES: dict[Key, tuple[int, ...]] = {
    "up": (103, 0x220),  # KEY_UP, BTN_DPAD_UP
    "down": (108, 0x221),
    "left": (105, 0x222, 1, 158, 174),  # also KEY_ESC, KEY_BACK and KEY_EXIT
    "right": (106, 0x223),
    "select": (28, 96, 0x100, 0x13A, 0x160, 0x161),  # the Enter keys, BTN_0, Select and OK
}
_KEYS = {code: key for key, codes in _CODES.items() for code in codes}
_TICK, _REPEAT_DELAY, _LONGEST_HANDOVER = 0.1, 0.4, 3.0
_ADVICE = {
    errno.ENOENT: "there is no input device at {}; look in /dev/input/by-path",
    errno.ENOTTY: "{} is not an input device; look in /dev/input/by-path",
    errno.EACCES: "no permission to read {}; join the group that 'ls -lL' shows for it",
    errno.EBUSY: "another program has taken the keys of {}; stop it first",
}


def _own_keys(lcd: Device) -> str:
    for node in glob(f"{sysfs(lcd.path)}/device/input/input*/event*"):
        return f"/dev/input/{os.path.basename(node)}"
    raise DisplayError(
        errno.ENODEV,
        f"{lcd.path} has no keys of its own; "
        "name an input device, as in Display(keys='/dev/input/event0')",
    )


class Keys:
    """A thread reads the device, since the kernel drops all presses when a few have piled up."""

    def __init__(self, lcd: Device, path: str | None) -> None:
        self._lcd, self._path = lcd, path or _own_keys(lcd)
        self._presses: deque[Key] = deque()
        self._lock = threading.Condition()
        self._ticket, self._grabbed = time.monotonic_ns() // 1000, False
        self._held: Key | None = None
        self._next_repeat, self._stopped = 0.0, False
        with explained(self._path, _ADVICE):
            if os.major(os.stat(self._path).st_rdev) != _INPUT_MAJOR:
                raise OSError(errno.ENOTTY, "")
            self._file = io.FileIO(os.open(self._path, os.O_RDONLY | os.O_NONBLOCK))
            (axes,) = struct.unpack("Q", fcntl.ioctl(self._file, _EVIOCGBIT_ABS, bytes(8)))
            self._axis = next((n for n in range(_ABS_MISC + 1) if axes >> n & 1), None)
            self._position = self._range = 0
            ticket = _LOCK.pack(fcntl.F_RDLCK, 0, self._ticket, 1, 0)
            fcntl.fcntl(self._file, fcntl.F_OFD_SETLK, ticket)
            self._take_turn()
        threading.Thread(target=self._run, daemon=True).start()

    def close(self) -> None:
        with self._lock:
            # The thread's wait keeps the file open for a moment more.
            with suppress(OSError, ValueError):
                fcntl.ioctl(self._file, _EVIOCGRAB, 0)
                fcntl.fcntl(self._file, fcntl.F_OFD_SETLK, _LOCK.pack(fcntl.F_UNLCK, 0, 0, 0, 0))
            self._file.close()

    def _take_turn(self) -> None:
        deadline = time.monotonic() + _LONGEST_HANDOVER
        later = _LOCK.pack(fcntl.F_WRLCK, 0, self._ticket + 1, 0, 0)
        while self._grabbed != (
            _LOCK.unpack(fcntl.fcntl(self._file, fcntl.F_OFD_GETLK, later))[0] == fcntl.F_UNLCK
        ):
            try:
                fcntl.ioctl(self._file, _EVIOCGRAB, int(not self._grabbed))
            except OSError as error:
                if error.errno != errno.EBUSY or time.monotonic() > deadline:
                    raise
                time.sleep(0.01)
                continue
            self._grabbed, self._held = not self._grabbed, None
            if self._axis is not None:
                knob = fcntl.ioctl(self._file, _EVIOCGABS + self._axis, bytes(24))
                self._position, least, most = struct.unpack_from("3i", knob)
                self._range = most - least

    def _give(self, key: Key) -> bool:
        """Wake the display, and pass the key on unless that was all it was for."""
        asleep = False
        with suppress(DisplayError, ValueError):
            asleep = self._lcd.load("asleep") == "1"
        try:
            self._lcd.store("wake", b"1")
        except DisplayError:
            asleep = False
        if not asleep:
            self._presses.append(key)
            self._lock.notify()
        return not asleep

    def _take_event(self, kind: int, code: int, value: int) -> None:
        # A key's value is 0 for a release, 1 for a press, and 2 for the kernel's own repeat.
        if kind == _EV_KEY and value == 1 and (key := _KEYS.get(code)):
            self._next_repeat = time.monotonic() + _REPEAT_DELAY
            # Whoever presses select slowly still means it once.
            self._held = key if self._give(key) and key != "select" else None
        elif kind == _EV_KEY and value == 0 and _KEYS.get(code) == self._held:
            self._held = None
        elif kind == _EV_REL and code <= _REL_MISC and value:
            self._give("down" if value > 0 else "up")
        elif kind == _EV_ABS and code == self._axis and value != self._position:
            turn, self._position = value - self._position, value
            # A long jump is one step over the end of the range.
            wrapped = abs(turn) > max(1, self._range / 2)
            self._give("down" if (turn > 0) != wrapped else "up")

    def _read(self) -> None:
        with self._lock, explained(self._path, _ADVICE):
            self._take_turn()
            while events := self._file.read(64 * _EVENT.size):
                for event in _EVENT.iter_unpack(events if self._grabbed else b""):
                    self._take_event(*event[2:])
            # Repeats do not pile up, or a slow program would go on after the key's release.
            if self._held and time.monotonic() >= self._next_repeat and not self._presses:
                self._next_repeat = time.monotonic() + _TICK
                self._give(self._held)

    def _run(self) -> None:
        # The file is closed, or wait() will meet the same error and report it.
        with suppress(OSError, ValueError):
            while True:
                select.select([self._file], [], [], _TICK)
                self._read()
        with self._lock:
            self._stopped = True
            self._lock.notify_all()

    def wait(self, timeout: float | None) -> Key | None:
        with self._lock:
            self._lock.wait_for(lambda: self._presses or self._stopped, timeout)
            if not self._presses:
                self._read()
            if not self._presses and self._stopped:
                raise DisplayError(errno.ENODEV, f"{self._path} was lost; close() and try again")
            return self._presses.popleft() if self._presses else None


class PreviewKeys(Preview):
    _asked = False

    def wait(self, timeout: float | None) -> Key | None:
        if not self._asked:
            os.write(self.fileno(), b"k")
        # A key of --press is there already, so even a timeout of 0 waits for that answer.
        least = 0 if self._asked else _TICK
        ready = select.select([self], [], [], None if timeout is None else max(timeout, least))[0]
        self._asked = not ready
        return cast(Key, self.reply().decode()) if ready else None
