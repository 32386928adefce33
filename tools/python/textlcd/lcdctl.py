# SPDX-License-Identifier: GPL-2.0
"""Drawing and asking are left to lcdctl, so that their rules exist once."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterable

from .errors import DisplayError

_NOTHING_CHOSEN, _BAD_INPUT = 1, 2
_ERRNOS = {3: errno.ENODEV, 4: errno.EACCES, 5: errno.EIO}


def argument(value: object) -> bytes:
    """A null byte, which is glyph 0, would end the argument."""
    return str(value).replace("\0", "?").encode("utf-8", "replace")


def run(path: str, command: str, operands: Iterable[object], **options: object) -> bytes | None:
    """Returns what the command printed, or None if the user chose nothing."""
    # It is slow to load, and most programs do not need it.
    import subprocess

    given = [f"--{name}={value}" for name, value in options.items() if value is not None]
    words = [argument(word) for word in (command, *given, "--", *operands)]
    # Cron's PATH lacks the place where 'make install' puts it.
    search = os.pathsep.join([*os.get_exec_path(), "/usr/local/bin"])
    try:
        done = subprocess.run(
            [b"lcdctl", *words], stdin=subprocess.DEVNULL, capture_output=True,
            env={**os.environ, "PATH": search, "LCDCTL_DEVICE": path},
        )
    except FileNotFoundError:
        raise DisplayError(errno.ENOENT, f"{command}() needs lcdctl; install it") from None
    message = done.stderr.decode("utf-8", "replace").partition("\n")[0]
    if not done.returncode:
        return done.stdout.removesuffix(b"\n")
    if done.returncode == _NOTHING_CHOSEN and command in ("menu", "number"):
        return None
    if done.returncode == _BAD_INPUT:
        raise ValueError(message)
    raise DisplayError(_ERRNOS.get(done.returncode, errno.ECANCELED), message or "lcdctl failed")
