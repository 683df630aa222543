"""Files from the browser. They are only ever read as data, and their names are not trusted."""

import io
import re
from pathlib import Path, PurePosixPath

from flask import request
from werkzeug.datastructures import FileStorage

from examgen.errors import InputError
from examgen.files.file_names import file_stems
from examgen.files.storage import write_file
from examgen.reading import limits
from examgen.web.desk import desk, entry


def uploaded(field: str, most: int = limits.MAX_FILE_BYTES) -> list[FileStorage]:
    files = [file for file in request.files.getlist(field) if file.filename]
    for file in files:
        if file.stream.seek(0, io.SEEK_END) > most:
            raise InputError(
                f"{name_of(file)} is larger than the limit of {most // limits.MEGABYTE} MB. "
                "Check that it is the right file."
            )
        file.stream.seek(0)
    return files


def name_of(file: FileStorage) -> str:
    return PurePosixPath((file.filename or "").replace("\\", "/")).name.strip(". ") or "file"


def safe_name(file: FileStorage) -> str:
    [name] = file_stems([re.sub(r"[^\w.-]+", "_", name_of(file))]).values()
    return name


def uploads_folder(role: str) -> Path:
    return desk().workspace.inside(entry().folder.private / "uploads" / role)


def kept_table(role: str) -> Path | None:
    """The instructor's own table in the field `role`, saved in the exam's folder."""
    for file in uploaded(role):
        write_file(path := uploads_folder(role) / safe_name(file), file.stream)
        return path
    return None
