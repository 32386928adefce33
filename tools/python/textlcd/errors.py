# SPDX-License-Identifier: GPL-2.0
"""Errors that say what to do about them."""

from __future__ import annotations

import errno
from collections.abc import Iterator
from contextlib import contextmanager

_NO_DISPLAY = (
    "there is no display at {}; run 'sudo lcdctl setup', or with no hardware "
    "'lcdctl preview -- python3 PROGRAM'"
)
_GONE = "{} has gone away; 'lcdctl doctor' can tell why"
_NO_PERMISSION = (
    "no permission to use {}; join the group lcd with 'sudo usermod -aG lcd $USER' "
    "and log in again"
)
_ADVICE = {
    errno.ENOENT: _NO_DISPLAY,
    errno.ENXIO: _NO_DISPLAY,
    errno.ENODEV: _GONE,
    errno.EPIPE: _GONE,
    errno.ENOTTY: "{} has an older or another driver; reboot, or run 'lcdctl doctor'",
    errno.EACCES: _NO_PERMISSION,
    errno.EPERM: _NO_PERMISSION,
    errno.EIO: "the module at {} does not answer; check its power and wiring. "
    "The change is kept, and shows when the module is back",
    errno.EBUSY: "{} has too many pop-ups open; close one first",
}


class DisplayError(OSError):
    """The display cannot be used. The message names the cure, and errno the cause."""

    def __str__(self) -> str:
        return self.strerror or super().__str__()


@contextmanager
def explained(path: str, advice: dict[int, str] | None = None) -> Iterator[None]:
    """Turn a failed system call on path into a DisplayError. In advice, {} is the path."""
    try:
        yield
    except DisplayError:
        raise
    except OSError as error:
        message = {**_ADVICE, **(advice or {})}.get(error.errno or 0)
        raise DisplayError(
            error.errno, message.format(path) if message else f"{path}: {error.strerror}"
        ) from None
