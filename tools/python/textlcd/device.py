# SPDX-License-Identifier: GPL-2.0
"""One display. Only reading a setting, or tuning the timing, needs /sys."""

from __future__ import annotations

import errno
import io
import os
import re
import stat
from glob import glob
from typing import Any

from .errors import DisplayError, explained
from .text import setting

_MISC_MAJOR = 10
_ATOMIC_WRITE = 4096
_ONLY_IN_SYSFS = ("oscillator", "edge_delay_ns", "heal_ms")


def find_path(name: str | int | os.PathLike[str] | None) -> str:
    """The names are those that lcdctl --device takes."""
    if name is None:
        name = os.environ.get("LCDCTL_DEVICE") or "lcd"
    match = re.fullmatch("(?:/dev/)?(?:lcd|ttyLCD)?([0-9]*)", str(name))
    return f"/dev/lcd{match[1].lstrip('0')}" if match else str(name)


def sysfs(path: str) -> str:
    """Look it up each time, since a display that comes back may have another number."""
    with explained(path):
        number = os.stat(path).st_rdev
    return f"/sys/dev/char/{os.major(number)}:{os.minor(number)}"


def i2c_displays() -> dict[tuple[int, int], str]:
    """The path of each display that is on I2C, by its bus and address."""
    found = {}
    for path in filter(os.path.exists, glob("/dev/lcd*")):
        parent = os.path.realpath(f"{sysfs(path)}/device")
        # A display on an expander's GPIO lines has that chip as its supplier.
        for chip in [parent, *glob(f"{parent}/supplier:i2c:*")]:
            if match := re.search("[/:]([0-9]+)-([0-9a-f]{4})$", chip):
                found[int(match[1]), int(match[2], 16)] = path
    return found


class File(io.FileIO):
    """An open /dev/lcd."""

    def sync(self) -> None:
        os.fsync(self)


class Preview(File):
    """A connection to 'lcdctl preview'. A request starts with a letter, a reply with an errno."""

    def __init__(self, path: str) -> None:
        # It is slow to load, and a real display does not need it.
        import socket

        with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as connection:
            connection.connect(path)
            super().__init__(connection.detach(), "r+")

    def reply(self) -> bytes:
        packet = self.read(8192) or bytes([errno.ENODEV])
        if packet[0]:
            raise OSError(packet[0], os.strerror(packet[0]))
        return packet[1:]

    def ask(self, request: bytes) -> bytes:
        super().write(request)
        return self.reply()

    def write(self, data: Any) -> int:
        self.ask(b"w" + data)
        return len(data)

    def readall(self) -> bytes:
        return self.ask(b"r")

    def sync(self) -> None:
        self.ask(b"s")


class Device:
    def __init__(self, name: str | int | os.PathLike[str] | None) -> None:
        self.path = find_path(name)
        with explained(self.path):
            node = os.stat(self.path)
            self.is_preview = stat.S_ISSOCK(node.st_mode)
            if self.is_preview:
                self.columns, self.rows = int(self.load("columns")), int(self.load("rows"))
                return
            # Opening another driver's device can have effects.
            if os.path.exists(folder := sysfs(self.path)):
                ours = os.path.exists(f"{folder}/pacing")
            else:
                ours = os.major(node.st_rdev) == _MISC_MAJOR and "lcd" in self.path
            if not ours or not stat.S_ISCHR(node.st_mode):
                raise DisplayError(
                    errno.ENOTTY,
                    f"{self.path} is not a textlcd display; 'lcdctl doctor' can tell why",
                )
            with self.open() as lcd:
                self.columns, self.rows = os.get_terminal_size(lcd.fileno())

    def open(self, access: int = os.O_WRONLY) -> File:
        with explained(self.path):
            # Without O_CREAT, which would leave an ordinary file in the place of a display.
            return Preview(self.path) if self.is_preview else File(os.open(self.path, access), "r+")

    def write(self, file: File, data: bytes) -> None:
        with explained(self.path):
            while data:
                data = data[file.write(data[:_ATOMIC_WRITE]) :]

    def send(self, data: bytes, sync: bool = False) -> None:
        """Write, and wait for the display. Without sync, the driver hides a brief blank screen."""
        with explained(self.path), self.open() as file:
            self.write(file, data)
            if sync:
                file.sync()

    def _sysfs_file(self, name: str, value: bytes | None = None) -> bytes:
        """Read the setting's file, or write the value to it."""
        if self.is_preview:
            with Preview(self.path) as preview:
                key = name.encode()
                return preview.ask(b"g" + key if value is None else b"p%s=%s" % (key, value))
        if not os.path.isdir(folder := sysfs(self.path)):
            raise DisplayError(errno.ENOENT, f"the setting {name!r} needs /sys to be mounted")
        path = f"{folder}/{name}"
        if value is None and not os.stat(path).st_mode & stat.S_IRUSR:
            raise ValueError(f"the setting {name!r} cannot be read")
        with File(os.open(path, os.O_RDONLY if value is None else os.O_WRONLY), "r+") as file:
            if value is None:
                return file.readall()
            file.write(value + b"\n")
        return b""

    def _no_such(self, name: str) -> ValueError:
        return ValueError(f"{self.path} has no setting {name!r}; 'lcdctl get' lists them")

    def load(self, name: str) -> str:
        with explained(self.path):
            try:
                if re.fullmatch("[a-z0-9_]+", name):
                    return self._sysfs_file(name).decode("utf-8", "replace").removesuffix("\n")
            except (FileNotFoundError, IsADirectoryError):
                pass
            except PermissionError:
                if not self.is_preview:
                    raise
                raise ValueError(f"the setting {name!r} cannot be read") from None
        raise self._no_such(name)

    def check_writable(self, name: str) -> None:
        """The driver skips a name that it lacks, but refuses a value that no setting takes."""
        if name in _ONLY_IN_SYSFS:
            return
        with explained(self.path), self.open() as file:
            try:
                if re.fullmatch("[a-z0-9_]{1,23}", name):
                    file.write(setting(name, b"?" * 4000))
            except OSError as error:
                if error.errno == errno.EACCES:
                    raise ValueError(f"the setting {name!r} cannot be changed") from None
                if error.errno != errno.EINVAL:
                    raise
                return
        raise self._no_such(name)

    def store(self, name: str, value: bytes) -> None:
        """Change a setting that exists, and wait until the display shows the result."""
        try:
            with explained(self.path):
                if name in _ONLY_IN_SYSFS:
                    self._sysfs_file(name, value)
                else:
                    self.send(setting(name, value))
        except DisplayError as error:
            if error.errno != errno.EINVAL:
                raise
            raise ValueError(
                f"the value for {name!r} is wrong or too long; "
                "'man lcdctl' says what each setting takes"
            ) from None
