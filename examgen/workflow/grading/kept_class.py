"""The roster and the owners that the kept submissions are read with."""

from collections.abc import Iterable, Sequence

from examgen.adjusting.decisions import Owner
from examgen.errors import InputError
from examgen.reading.roster import Roster, read_roster
from examgen.reading.tables import open_tables
from examgen.records.record_file import Record
from examgen.workflow.folder import Folder
from examgen.workflow.grading.kept import Kept, KeptFile, copy_of
from examgen.workflow.grading.rereading import lies_in


def kept_roster(folder: Folder, kept: Kept | None, record: Record) -> Roster | None:
    """The class that sat papers without names, if `grade` was given one."""
    if not kept or not (path := copy_of(folder, kept.roster)):
        return None
    if any(paper.student.name or paper.student.email for paper in record.papers):
        raise InputError(
            f"--roster is for papers made with --count, and those in {folder.root} have names. "
            "Leave it out. To add students, run `examgen generate` with the longer roster."
        )
    column = kept.id_column or ""
    headed = any(table.headed(column) is not None for table in open_tables(path, column))
    try:
        return read_roster(path, column if column and headed else None)
    except InputError as error:
        assert kept.roster
        raise InputError(str(error).replace(str(path), kept.roster.name)) from None


def holder(files: Iterable[KeptFile], name: str) -> KeptFile | None:
    """The kept file that is the one named, or the zip or workbook that holds it."""
    return next((f for f in files if lies_in(name, f.name)), None)


def owners_now(
    owners: Iterable[Owner], files: Sequence[KeptFile]
) -> tuple[dict[tuple[str, int | None], str], list[str]]:
    """By today's names of the files, and a notice for each owner whose file is not there."""
    found, notices = {}, []
    for owner in owners:
        names = []
        if (file := holder(files, owner.file)) and owner.version in ("", file.version):
            names = [owner.file]
        elif owner.version:  # it may have been given again, by another path
            for file in (file for file in files if file.version == owner.version):
                start, name, rest = owner.file.partition(file.name.rpartition("/")[2])
                names += [file.name + rest] if name and start[-1:] in ("", "/") else []
        if len(names) == 1:
            found[names[0], owner.row] = owner.student_id or ""
        else:
            notices.append(
                f"owners.csv names {owner.file}, which is not among the submissions or has "
                "changed. That row was not used."
            )
    return found, notices
