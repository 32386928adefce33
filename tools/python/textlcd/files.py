# SPDX-License-Identifier: GPL-2.0
"""An open display: /dev/lcd, or a connection to 'lcdctl preview', which stands in for it."""

from __future__ import annotations

import errno
import io
import os


class File:
    def __init__(self, path: str, access: int = os.O_WRONLY) -> None:
        # Without O_CREAT, which would leave an ordinary file in the place of a display.
        self.file = io.FileIO(os.open(path, access))

    def close(self) -> None:
        self.file.close()

    def write(self, data: bytes) -> int:
        return os.write(self.file.fileno(), data)

    def read(self) -> bytes:
        return self.file.readall()

    def sync(self) -> None:
        os.fsync(self.file)


class Preview(File):
    """A request is a packet that starts with a letter, and its reply starts with an errno."""

    def __init__(self, path: str) -> None:
        # It is slow to load, and a real display does not need it.
        import socket

        with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as connection:
            connection.connect(path)
            self.file = io.FileIO(connection.detach())

    def tell(self, request: bytes) -> None:
        super().write(request)

    def reply(self) -> bytes:
        packet = os.read(self.file.fileno(), 8192) or bytes([errno.ENODEV])
        if packet[0]:
            raise OSError(packet[0], os.strerror(packet[0]))
        return packet[1:]

    def ask(self, request: bytes) -> bytes:
        self.tell(request)
        return self.reply()

    def write(self, data: bytes) -> int:
        self.ask(b"w" + data)
        return len(data)

    def read(self) -> bytes:
        return self.ask(b"r")

    def sync(self) -> None:
        self.ask(b"s")
