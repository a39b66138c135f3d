"""Writing output so that a failure never leaves half a file, and nothing else is lost."""

import codecs
import csv
import errno
import os
import secrets
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from exactframe.destinations import is_stream, obstacle, own_descriptor, status_of
from exactframe.errors import InputError
from exactframe.signals import cleaning_up_on_termination, uninterrupted


def write_bytes(path: str | Path, data: bytes) -> None:
    """Replace a file atomically, or add to a stream."""
    with _writing(path) as stream:
        stream.write(data)


def write_text(path: str | Path, text: str) -> None:
    """Write UTF-8 text as `write_bytes` does."""
    write_bytes(path, text.encode())


def write_csv(path: str | Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Write a table as `write_bytes` does. None is an empty cell."""
    with _writing(path) as stream:
        writer = csv.writer(codecs.getwriter("utf-8")(stream))
        writer.writerow(map(_inert, header))
        writer.writerows(map(_inert, row) for row in rows)


def _inert(cell: object) -> object:
    """Keep a spreadsheet from running a user's text as a formula."""
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{cell}"
    return cell


def check_writable(path: str | Path) -> None:
    """Refuse a path that is sure to fail, or that must not be replaced."""
    with _explained(path):
        if cause := obstacle(path):
            raise OSError(cause)


@contextmanager
def _explained(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from error


@contextmanager
def _writing(path: str | Path) -> Iterator[BinaryIO]:
    check_writable(path)
    with _explained(path), _appending(path) if is_stream(path) else _replacing(path) as stream:
        yield stream


def _appending(path: str | Path) -> BinaryIO:
    descriptor = own_descriptor(path)
    if descriptor is None:
        return open(path, "ab")
    # What was printed earlier must come first.
    for printed in filter(None, (sys.stdout, sys.stderr)):
        printed.flush()
    # Opened anew by its name, the file would have a second position, and writes would overlap.
    return open(descriptor, "wb", closefd=False)


@contextmanager
def _replacing(path: str | Path) -> Iterator[BinaryIO]:
    """A scratch file whose content becomes that of `path` once the block has succeeded."""
    target = Path(os.path.realpath(path))
    old = status_of(target)
    beside = old is None or os.access(target.parent, os.W_OK)
    scratch = Path(target.parent if beside else tempfile.gettempdir(), f".{secrets.token_hex(6)}")
    # Nobody else may open the scratch file before it has the old file's permissions.
    mode = 0o666 if old is None else 0o600
    with cleaning_up_on_termination():
        try:
            with open(scratch, "xb", opener=lambda name, how: os.open(name, how, mode)) as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if old is None:
                os.replace(scratch, target)
            elif not (beside and old.st_nlink == 1 and _take_place(scratch, target, old)):
                _copy_into(scratch, target)
        finally:
            scratch.unlink(missing_ok=True)


def _take_place(scratch: Path, target: Path, old: os.stat_result) -> bool:
    """Rename over the old file, with its owner and permissions. False if that is not allowed."""
    new = scratch.stat()
    try:
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(scratch, old.st_uid, old.st_gid)
        # Some file systems, such as FAT, have no permissions to copy.
        with suppress(PermissionError):
            shutil.copystat(target, scratch)
            os.utime(scratch)
        os.replace(scratch, target)
    except OSError as error:
        # EBUSY is a file mounted into a container, and EINVAL an owner that is unknown there.
        if error.errno in (errno.EPERM, errno.EACCES, errno.EBUSY, errno.EINVAL):
            return False
        raise
    return True


def _copy_into(scratch: Path, target: Path) -> None:
    """Overwrite a file that renaming would part from its owner or from its other names."""
    with uninterrupted(), scratch.open("rb") as source, target.open("r+b") as stream:
        old_size, new_size = target.stat().st_size, scratch.stat().st_size
        # The file grows first, so that a full disk shows while the old content is still whole.
        source.seek(old_size)
        try:
            with target.open("ab") as end:
                shutil.copyfileobj(source, end)
        except OSError:
            stream.truncate(old_size)
            raise
        source.seek(0)
        shutil.copyfileobj(source, stream)
        stream.truncate(new_size)
