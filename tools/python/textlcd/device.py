# SPDX-License-Identifier: GPL-2.0
"""The files of one display: its device, and its settings in sysfs."""

from __future__ import annotations

import errno
import io
import os
import re
import stat

from .errors import DisplayError, explained

# The text that follows is UTF-8, whatever the setting "encoding" says.
UTF8 = b"\033%G"
# All control characters but the line break, the tab and the eight glyphs. Also N'Ko, whose
# first byte the driver takes for the ROM's degree sign.
_CONTROLS = re.compile("[\x08\x0b-\x1f\x7f-\x9f\u07c0-\u07ff]")
_COLOURS = re.compile("\x1b\\[[0-9;]*m")


def encode(text: object) -> bytes:
    """The bytes that show this text. None of them is a command to the driver."""
    plain = _COLOURS.sub("", str(text)).replace("\r\n", "\n")
    return _CONTROLS.sub("?", plain).encode("utf-8", "replace")


def go_to(column: int, row: int) -> bytes:
    return b"\033[Lx%dy%d;" % (column, row)


def find_path(name: str | int | os.PathLike[str] | None) -> str:
    """The names are those that lcdctl --device takes."""
    if name is None:
        name = os.environ.get("LCDCTL_DEVICE") or "lcd"
    match = re.fullmatch("(?:/dev/)?(?:lcd|ttyLCD)?([0-9]*)", str(name))
    return f"/dev/lcd{match[1].lstrip('0')}" if match else str(name)


class Device:
    def __init__(self, name: str | int | os.PathLike[str] | None) -> None:
        self.path = find_path(name)
        if not os.path.exists(f"{self.sysfs()}/pacing"):
            raise DisplayError(
                errno.ENOTTY, f"{self.path} is not a textlcd display; 'lcdctl doctor' can tell why"
            )

    def sysfs(self) -> str:
        """Looked up each time, since a display that comes back may have another number."""
        with explained(self.path):
            node = os.stat(self.path)
        number = node.st_rdev if stat.S_ISCHR(node.st_mode) else 0
        return f"/sys/dev/char/{os.major(number)}:{os.minor(number)}"

    def open(self, mode: str = "w") -> io.FileIO:
        # Without O_CREAT, which would leave an ordinary file in the place of a display.
        with explained(self.path):
            return io.FileIO(os.open(self.path, os.O_RDONLY if mode == "r" else os.O_WRONLY), mode)

    def write(self, file: io.FileIO, data: bytes) -> None:
        with explained(self.path):
            while data:
                data = data[os.write(file.fileno(), data):]

    def send(self, data: bytes = b"") -> None:
        """Write, and wait until the display shows the result."""
        with explained(self.path), self.open() as file:
            self.write(file, data)
            os.fsync(file.fileno())

    def _setting(self, name: str, access: int, verb: str) -> str:
        path = f"{self.sysfs()}/{name}"
        if "/" in name or not os.path.isfile(path):
            raise ValueError(f"{self.path} has no setting {name!r}; 'lcdctl get' lists them")
        if not os.stat(path).st_mode & access:
            raise ValueError(f"the setting {name!r} cannot be {verb}")
        return path

    def load(self, name: str) -> str:
        with explained(self.path), open(self._setting(name, stat.S_IRUSR, "read"), "rb") as file:
            return file.read().decode("utf-8", "replace").removesuffix("\n")

    def store(self, name: str, value: bytes) -> None:
        """Change a setting, and wait until the display shows the result."""
        path = self._setting(name, stat.S_IWUSR, "changed")
        with explained(self.path), io.FileIO(os.open(path, os.O_WRONLY), "w") as file:
            try:
                # sysfs takes one page at a time, and the rest would replace the start.
                if len(value) >= 4096:
                    raise OSError(errno.E2BIG, "")
                os.write(file.fileno(), value + b"\n")
            except OSError as error:
                if error.errno not in (errno.EINVAL, errno.ERANGE, errno.E2BIG, errno.EFBIG):
                    raise
                raise ValueError(
                    f"the value for {name!r} is wrong or too long; "
                    "'man lcdctl' says what each setting takes"
                ) from None
        self.send()
