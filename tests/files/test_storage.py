import subprocess
import sys
from pathlib import Path

import pytest

from examgen.errors import ExamgenError
from examgen.files.storage import LOCK_NAME, check_writable, exclusive, write_file

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX limits or modes")


def python(program, *arguments):
    prelude = "import sys; from pathlib import Path; from examgen.files.storage import *\n"
    return [sys.executable, "-c", prelude + program, *map(str, arguments)]


def names(folder):
    return {path.name for path in folder.iterdir()} - {LOCK_NAME}


@pytest.mark.parametrize("durable", [False, True])
def test_writes_and_replaces(tmp_path, durable):
    path = tmp_path / "results" / "new" / "marks.csv"
    write_file(path, b"first", durable=durable)
    write_file(path, b"second", durable=durable)
    assert path.read_bytes() == b"second"
    assert names(path.parent) == {"marks.csv"}


def test_a_read_only_file_is_left_alone(tmp_path):
    (path := tmp_path / "marks.csv").write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(ExamgenError, match=r"marks\.csv: it is read-only"):
        check_writable([tmp_path / "fine.csv", path])
    with pytest.raises(ExamgenError, match=r"marks\.csv: it is read-only"):
        write_file(path, b"new")
    assert path.read_bytes() == b"old"
    assert names(tmp_path) == {"marks.csv"}


@posix
def test_a_read_only_folder_is_named(tmp_path):
    (folder := tmp_path / "results").mkdir(0o555)
    with pytest.raises(ExamgenError, match="results is read-only"):
        write_file(folder / "feedback" / "s1.pdf", b"")


@posix
def test_a_private_file_stays_private(tmp_path):
    (path := tmp_path / "record.json").touch(0o600)
    write_file(path, b"new")
    assert path.stat().st_mode & 0o777 == 0o600


def test_a_file_or_folder_in_the_way_is_named(tmp_path):
    (tmp_path / "results").touch()
    with pytest.raises(ExamgenError, match="results is a file"):
        write_file(tmp_path / "results" / "marks.csv", b"")
    with pytest.raises(ExamgenError, match="it is a folder"):
        write_file(tmp_path, b"")


def test_a_file_open_in_excel(tmp_path, monkeypatch):
    def refuse_as_windows_does(*_):
        raise PermissionError(13, "The file is being used by another process")

    monkeypatch.setattr(Path, "replace", refuse_as_windows_does)
    with pytest.raises(ExamgenError, match="open in Excel"):
        write_file(tmp_path / "marks.csv", b"new")
    assert names(tmp_path) == set()


@posix
def test_a_write_that_fails_halfway_keeps_the_old_file(tmp_path):
    (path := tmp_path / "marks.csv").write_bytes(b"old")
    program = """
import resource
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
write_file(Path(sys.argv[1]), bytes(50_000))
"""
    result = subprocess.run(python(program, path), capture_output=True, text=True)
    assert "the disk is full" in result.stderr
    assert path.read_bytes() == b"old"
    assert names(tmp_path) == {"marks.csv"}


def test_a_second_run_is_refused_and_a_killed_one_is_cleared_up(tmp_path):
    program = """
import os
os.fsync = lambda _: (print("writing", flush=True), sys.stdin.read())
with exclusive(Path(sys.argv[1])):
    write_file(Path(sys.argv[1], "handout", "print.pdf"), b"half", durable=True)
"""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(python(program, tmp_path), **pipes) as first:
        assert first.stdout.readline().strip() == b"writing"
        with pytest.raises(ExamgenError, match="Another examgen command"), exclusive(tmp_path):
            pass
        first.kill()
    [leftover] = names(tmp_path / "handout")
    assert not leftover.endswith(".pdf")
    with exclusive(tmp_path):
        assert list((tmp_path / "handout").iterdir()) == []
