"""Writing files so that an interruption never leaves one that is half there."""

import errno
import os
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from examgen.errors import ExamgenError

LOCK_NAME = ".examgen.lock"
_UNFINISHED = ".examgen-unfinished"
_DISK_FULL = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_ANY_WRITE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_AGAIN = "then run the command again."


def write_file(path: Path, content: bytes | IO[bytes], *, durable: bool = False) -> None:
    """Replace `path` in one step. With `durable`, the file also survives a power cut."""
    unfinished = path.with_name(f".{secrets.token_hex(6)}{_UNFINISHED}")
    with _explained(path):
        _check(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with unfinished.open("xb") as file:
                # A file that its owner has made private stays so.
                with suppress(OSError):
                    unfinished.chmod(stat.S_IMODE(path.stat().st_mode))
                if isinstance(content, bytes):
                    file.write(content)
                else:
                    shutil.copyfileobj(content, file)
                if durable:
                    file.flush()
                    os.fsync(file.fileno())
            unfinished.replace(path)
        except BaseException:
            with suppress(OSError):
                unfinished.unlink()
            raise
    if durable:
        _sync_folder(path.parent)


def check_writable(paths: Iterable[Path]) -> None:
    """Raise what `write_file` would for these paths, so that a set of files changes together."""
    for path in paths:
        with _explained(path):
            _check(path)


def remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with _explained(path):
            path.unlink(missing_ok=True)


def move(path: Path, to: Path) -> None:
    """A file or a folder, in one step."""
    with _explained(path):
        path.rename(to)


@contextmanager
def exclusive(folder: Path) -> Iterator[None]:
    """Keep other runs out of `folder`. The system releases the lock if this process is killed."""
    from filelock import FileLock, Timeout

    lock = FileLock(folder / LOCK_NAME, timeout=0)
    with _explained(folder):
        _check_folder(folder, folder)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock.acquire()
        except Timeout:
            raise ExamgenError(
                f"Another examgen command is working in {folder}. Let it finish, {_AGAIN}"
            ) from None
    try:
        for leftover in folder.rglob(f".*{_UNFINISHED}"):
            with suppress(OSError):
                leftover.unlink()
        yield
    finally:
        lock.release()


def _check(path: Path) -> None:
    if path.is_dir():
        raise ExamgenError(f"Cannot write {path}: it is a folder. Move or rename it, {_AGAIN}")
    if path.is_file():
        # The mode is read, because root may write anything and a rename ignores it.
        if not path.stat().st_mode & _ANY_WRITE:
            raise ExamgenError(f"Cannot write {path}: it is read-only. Make it writable, {_AGAIN}")
        path.open("r+b").close()  # Windows refuses this while Excel has the file
    _check_folder(path.parent, path)


def _check_folder(folder: Path, wanted: Path) -> None:
    nearest = next((each for each in (folder, *folder.parents) if each.exists()), folder)
    if not nearest.is_dir():
        raise ExamgenError(
            f"Cannot write {wanted}: {nearest} is a file, not a folder. Move or rename it, {_AGAIN}"
        )
    # On Windows a folder's read-only flag says nothing about writing in it.
    if os.name == "posix" and not (
        nearest.stat().st_mode & _ANY_WRITE and os.access(nearest, os.W_OK)
    ):
        raise ExamgenError(
            f"Cannot write {wanted}: the folder {nearest} is read-only. Make it writable, {_AGAIN}"
        )


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if error.errno in _DISK_FULL:
            reason = f"the disk is full. Free some space, {_AGAIN}"
        elif isinstance(error, PermissionError) or error.errno == errno.EBUSY:
            reason = (
                "it is open in Excel or another program, or is read-only. "
                f"Close it or make it writable, {_AGAIN}"
            )
        else:
            reason = f"{error.strerror or error}."
        raise ExamgenError(f"Cannot write {path}: {reason}") from error


def _sync_folder(folder: Path) -> None:
    # Makes the rename itself durable. Windows and some network drives cannot, and need not.
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
