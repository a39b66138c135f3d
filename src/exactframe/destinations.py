"""What the path of an output leads to: a file to replace, or a stream to add to."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path

# Linux lists each process's open descriptors under /proc; other systems have only /dev/fd.
_DESCRIPTOR = re.compile(r"(?:/dev|(?P<process>/proc/\d+)(?:/task/\d+)?)/fd/(?P<number>\d{1,9})")
_MOST_LINKS = 40
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_STANDARD_OUTPUTS = (1, 2)


def status_of(path: str | Path) -> os.stat_result | None:
    """The status of what the path leads to, or None if nothing is there."""
    try:
        return os.stat(path)
    except FileNotFoundError:
        return None


def _named_descriptor(path: str | Path) -> re.Match[str] | None:
    """Follow links one at a time, because the last one leads past the descriptor to its file."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        path = os.path.join(os.path.realpath(folder), name)
        if found := _DESCRIPTOR.fullmatch(path):
            return found
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return None


def own_descriptor(path: str | Path) -> int | None:
    """This process's descriptor that the path names, or that prints into the same file."""
    named = _named_descriptor(path)
    if named and named["process"] in (None, os.path.realpath("/proc/self")):
        return int(named["number"])
    if os.path.isfile(path):
        for descriptor in _STANDARD_OUTPUTS:
            with suppress(OSError):
                if os.path.samestat(os.stat(path), os.fstat(descriptor)):
                    return descriptor
    return None


def is_stream(path: str | Path) -> bool:
    """Whether the path is a pipe, a terminal, /dev/null, or an open file such as /dev/stdout."""
    if _named_descriptor(path) or own_descriptor(path) is not None:
        return True
    return Path(path).is_fifo() or Path(path).is_char_device()


def obstacle(path: str | Path) -> str | None:
    """Why the path cannot be written, as far as that shows without writing."""
    status = status_of(path)
    if is_stream(path):
        return None if status else "it is not open"
    if status is None:
        folder = os.path.dirname(os.path.realpath(path))
        if not os.path.isdir(folder):
            return f"there is no folder {folder if os.path.islink(path) else Path(path).parent}"
        return None if os.access(folder, os.W_OK) else "its folder is read-only"
    if stat.S_ISDIR(status.st_mode):
        return "it is a folder, not a regular file"
    if not stat.S_ISREG(status.st_mode):
        return "it is not a regular file"
    # The system lets root write to any file, so the permissions are read as well.
    if not (os.access(path, os.W_OK) and status.st_mode & _WRITABLE):
        return "it is read-only"
    return None
