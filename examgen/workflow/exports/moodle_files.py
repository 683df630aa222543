"""The zip of feedback files by which a Moodle assignment gives each student their own."""

import re
import zipfile
from collections import Counter
from io import BytesIO

from anyascii import anyascii

from examgen.errors import InputError
from examgen.reading.worksheet import Participant, read_worksheet
from examgen.workflow.export import Request
from examgen.workflow.exports.parcels import parcels_of
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import Progress, Written, counted

_UPLOAD = [
    "  2. In the assignment that this worksheet came from, open Submissions and choose 'Upload",
    "     multiple feedback files in a zip'. In any other, they could reach the wrong people.",
]
_STEPS = {
    "papers": [
        "  1. Students can open their files as soon as you upload them: 'Allow submissions from'",
        "     does not hide them. To hold them back, first hide the assignment's grade item.",
        *_UPLOAD,
        "  3. Check that Moodle lists {files}. Students find theirs under Feedback.",
    ],
    "feedback": [
        "  1. Students can open their feedback as soon as you upload it. To hold it back, first",
        "     hide the assignment's grade item.",
        *_UPLOAD,
        "  3. Check that Moodle lists {files}. A later zip replaces them.",
    ],
}


def export_moodle_files(request: Request, progress: Progress) -> Written:
    folder, what = Folder(request.folder), request.to.removeprefix("moodle-")
    if request.worksheet is None:
        raise InputError(
            f"--to {request.to} needs --worksheet FILE. In the assignment's settings, tick "
            "'Feedback files' and 'Offline grading worksheet', then download the worksheet."
        )
    if request.out.suffix.lower() != ".zip":
        raise InputError(
            f"--out {request.out}: Moodle takes a zip. Name it {request.out.stem}.zip."
        )
    found = parcels_of(folder, what, request.allow_pending, request.allow_stale)
    worksheet = read_worksheet(request.worksheet, [paper.student for paper in found.papers])
    rows = {row.student.id: row for row in worksheet.rows if row.student}
    _check_one_each(worksheet.rows, worksheet.file)
    parcels = [parcel for parcel in found.parcels if parcel.paper.student.id in rows]
    if not parcels:
        raise InputError(
            f"Nobody in {worksheet.file} has {what} in {folder.root}. Check that it is this "
            "class's worksheet, and that the roster has the email addresses that Moodle has."
        )
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for parcel in parcels:
            for name, path in parcel.files.items():
                entry = zipfile.ZipInfo(_prefix(rows[parcel.paper.student.id]) + name)
                entry.external_attr = 0o644 << 16
                archive.writestr(entry, path.read_bytes())
    warnings = [*found.warnings, *(f"{each} They get nothing." for each in worksheet.warnings)]
    # Everyone is named, as Moodle says nothing of them.
    students = (parcel.paper.student for parcel in found.parcels)
    if missing := [f"{s.name} ({s.id})".strip() for s in students if s.id not in rows]:
        warnings.append(f"Not in {worksheet.file}, and so not in the zip: {', '.join(missing)}.")
    warnings += folder.write_export(request.out, content.getvalue())
    files = counted(sum(len(parcel.files) for parcel in parcels), "file")
    steps = [f"It has the {what} of {counted(len(parcels), 'student')}.", *_STEPS[what]]
    return Written(
        path=request.out, warnings=warnings, steps=[s.format(files=files) for s in steps]
    )


def _check_one_each(rows: list[Participant], file: str) -> None:
    students = Counter(row.student.id for row in rows if row.student)
    numbers = Counter(row.number for row in rows)
    clashing = [
        row
        for row in rows
        if numbers[row.number] > 1 or (row.student and students[row.student.id] > 1)
    ]
    if clashing:
        places = ", ".join(f"row {row.row} ({row.name})" for row in clashing)
        raise InputError(
            f"{file}: {places} share a participant's number or fit the same student, so one could "
            "get another's file. Download the worksheet again, and check the roster's addresses."
        )


def _prefix(row: Participant) -> str:
    """Only the number picks the student. An underscore in the name would hide it from Moodle."""
    label = " ".join(re.findall(r"[A-Za-z0-9]+", anyascii(row.name)))[:40] or "Participant"
    return f"{label}_{row.number}_assignsubmission_file_"
