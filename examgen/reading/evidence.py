"""Whose work a row is, from all that speaks of it: id, name, email, code, file and uploader."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from examgen.reading.names import resembles
from examgen.reading.students import StudentFinder, bare_code
from examgen.reading.uploads import Upload
from examgen.records.record import Paper

_EMAIL, _CANVAS, _CODE = "the email or login", "the Canvas id", "the paper code"
_UPLOAD, _NAME, _FILE = "the name of the upload", "the name", "the file's name"


class Claim(NamedTuple):
    """What a row says about its author."""

    id: str = ""
    email: str = ""  # or a login
    code: str = ""
    canvas_id: str = ""
    name: str = ""


class Trust(IntEnum):
    FOREIGN = 0  # it came from someone else, so it counts only if the student has nothing else
    DOUBTFUL = 1  # the evidence conflicts, so it must not displace a sure submission
    SURE = 2


class Match(NamedTuple):
    paper: Paper | None
    problem: str = ""  # anything that a person should know about the match
    trust: Trust = Trust.SURE
    habit: str = ""  # set if the problem is of a kind that a whole table may share


def weigh(
    students: StudentFinder, claim: Claim, upload: Upload | None, by_file: Sequence[Paper]
) -> Match:
    """The id counts, unless two other witnesses agree on another student and none on that one."""
    witnesses = _witnesses(students, claim, upload, by_file)
    paper, note, habit = _author(students, claim, witnesses)
    if paper is None:
        fits = next(iter(witnesses.items()), None)
        namesakes = f" {fits[0].capitalize()} could be that of {_ids(fits[1])}." if fits else ""
        return Match(None, students.why_unknown(claim.id) + namesakes)
    against = [source for source, papers in witnesses.items() if not _among(paper, papers)]
    conflicts = [
        f"{source.capitalize()} is that of {_ids(witnesses[source])}." for source in against
    ]
    if paper.code and bare_code(claim.code) and _CODE not in witnesses:
        against.append(_CODE)
        conflicts.append(
            f"The paper code '{claim.code[:40]}' is not from this exam; theirs is {paper.code}."
        )
    strange = _strangers(paper, claim, upload, witnesses)
    if (
        len(witnesses.get(_UPLOAD, ())) == 1 and _UPLOAD not in against
    ):  # the platform vouches for it
        trust = Trust.DOUBTFUL if _CODE in against else Trust.SURE
    elif {_EMAIL, _CANVAS, _UPLOAD, _FILE} & set(against) or _UPLOAD in strange:
        trust = Trust.FOREIGN
    else:
        trust = Trust.DOUBTFUL if against or strange else Trust.SURE
    habit = "" if conflicts else " and ".join(filter(None, [habit, *strange]))
    return Match(paper, " ".join(filter(None, [note, *conflicts, *strange.values()])), trust, habit)


def _witnesses(
    students: StudentFinder, claim: Claim, upload: Upload | None, by_file: Sequence[Paper]
) -> dict[str, Sequence[Paper]]:
    """Those that name someone, in the order in which they stand in for an id."""
    login = claim.email and (students.by_login(claim.email) or students.by_id(claim.email))
    if not login and claim.id and not students.by_id(claim.id):
        login = students.by_login(claim.id)
    single = {
        _EMAIL: login,
        _CANVAS: claim.canvas_id and students.by_canvas_id(claim.canvas_id),
        _CODE: claim.code and students.by_code(claim.code),
    }
    found: dict[str, Sequence[Paper]] = {
        source: [paper] for source, paper in single.items() if paper
    }
    found[_UPLOAD] = upload.papers if upload else []
    name = claim.name or (claim.id if " " in claim.id and not students.by_id(claim.id) else "")
    found[_NAME] = students.by_name(name) if name else []
    found[_FILE] = by_file
    return {source: papers for source, papers in found.items() if papers}


def _author(
    students: StudentFinder, claim: Claim, witnesses: dict[str, Sequence[Paper]]
) -> tuple[Paper | None, str, str]:
    """The paper, what to say of it, and the kind of that."""
    agreed = _agreed(list(witnesses.values()))
    # "7" is also what is left of "007", so an exact id yields to a witness for its twin.
    twins = students.with_id_like(claim.id)
    paper = agreed if agreed and _among(agreed, twins) else students.by_id(claim.id)
    if paper:
        if agreed and agreed is not paper and len(witnesses) > 1:
            return agreed, f"The id is '{claim.id}', but {' and '.join(witnesses)} are theirs.", ""
        if paper.student.id == claim.id:
            return paper, "", ""
        return paper, f"The id '{claim.id}' was taken for {paper.student.id}.", "spelling"
    for source, papers in witnesses.items():
        if paper := agreed or _agreed([papers]):
            if not claim.id and source in (_EMAIL, _CANVAS):
                return paper, "", ""
            return paper, f"{students.why_unknown(claim.id)} It was matched by {source}.", source
    return None, "", ""


def _strangers(
    paper: Paper, claim: Claim, upload: Upload | None, witnesses: dict[str, Sequence[Paper]]
) -> dict[str, str]:
    """What names nobody on the roster, and cannot well be this student either."""
    student, found = paper.student, {}

    def unlike(name: str) -> bool:
        return bool(student.name and name) and not resembles(name, student.name)

    if _NAME not in witnesses and unlike(claim.name):
        found[_NAME] = f"The name is '{claim.name[:60]}', but theirs is {student.name}."
    if _EMAIL not in witnesses and student.email and "@" in claim.email:
        found[_EMAIL] = f"The email is '{claim.email[:60]}', but theirs is {student.email}."
    # With blind marking, Moodle calls everyone "Participant".
    if upload and not upload.papers and " " in upload.name and unlike(upload.name):
        found[_UPLOAD] = f"It was uploaded by '{upload.name[:60]}', who is not on the roster."
    return found


def _agreed(groups: Sequence[Sequence[Paper]]) -> Paper | None:
    """The one student who is in them all."""
    fits = [paper for paper in groups[0] if all(_among(paper, g) for g in groups)] if groups else []
    return fits[0] if len(fits) == 1 else None


def _among(paper: Paper, papers: Sequence[Paper]) -> bool:
    return any(paper is other for other in papers)


def _ids(papers: Sequence[Paper]) -> str:
    return " or ".join(paper.student.id for paper in papers)
