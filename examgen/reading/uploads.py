"""Who uploaded a file and when, from the names that platforms give in "download all"."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timezone

from examgen.reading.files import HandedIn
from examgen.reading.students import StudentFinder
from examgen.reading.times import is_time, read_time
from examgen.reading.worksheet import Worksheet
from examgen.records.record import Paper
from examgen.records.results import ReviewItem

_MOODLE = re.compile(r"([^/_]+)_(\d{1,12})_assignsubmission_")
_BRIGHTSPACE = re.compile(r"\d+-\d+ - (.+)")
_BLACKBOARD = re.compile(r"(.+)_[^\W\d_]+_(\d{4}(?:-\d\d){5})(?=[_.])")
_SAKAI = re.compile(r"([^()]+, [^()]*[^() ])\(([^()]+)\)(?=$|_)")
_CANVAS = re.compile(r"([^\W\d_][^\W_]*|)_(late_)?(\d+)_(?:\d+_|text\.|link\.)", re.IGNORECASE)
_RECEIPT = re.compile(r"\d{4}(?:-\d\d){5}\.txt$")
_RECEIPT_NAME = re.compile(r"[^:\n]+: (.+) \(.+\)")
_RECEIPT_TEXT = re.compile(
    r"^(?:Submission Field|Comments):\s*\n(?!There (?:is|are) no )(.+)", re.M
)
_INDEXES = {"index.html": "Brightspace", "grades.csv": "Sakai", "grades.xls": "Sakai"}
_SAKAI_OWN = ("timestamp.txt", "comments.txt", "feedbackText.html")


@dataclass(slots=True)
class Upload:
    """One hand-in on a platform. It may hold several files."""

    platform: str  # "" if it only looks like one
    name: str
    papers: list[Paper]  # whose it may be: several for namesakes, none for a stranger
    time: datetime | None = None
    late: bool = False  # Canvas says this much, and gives no time


def may_be_receipt(name: str) -> bool:
    """Whether it may say who made the upload beside it, or when."""
    return name.endswith("timestamp.txt") or bool(_RECEIPT.search(name))


class Uploads:
    def __init__(self, students: StudentFinder, worksheet: Worksheet | None) -> None:
        self._students, self._worksheet = students, worksheet
        self._participants = {row.number: row for row in worksheet.rows} if worksheet else {}
        self._seen: dict[str, Upload] = {}
        self._platforms: dict[str, str] = {}  # by folder
        self._receipts: set[str] = set()
        self._strangers: list[str] = []  # Moodle's uploads that the worksheet does not list

    def of(self, file: str) -> Upload | None:
        """The outermost name counts, as a student chooses those within it."""
        steps = file.split("/")
        readers = (self._moodle, self._brightspace, self._blackboard, self._sakai, self._canvas)
        for depth, step in enumerate(steps):
            for reader in readers if "_" in step or " " in step else ():
                if found := reader(step):
                    self._platforms[folder := "/".join(steps[:depth])] = found[1].platform
                    return self._seen.setdefault(f"{folder}/{found[0]}", found[1])
        # Other files are named like Canvas's, so one that names nobody may be no upload at all.
        return Upload("", "", []) if _CANVAS.match(steps[-1]) else None

    def is_platforms_own(self, file: HandedIn, upload: Upload) -> bool:
        """Whether it is a receipt or the like. What that says of the upload is taken from it."""
        folder, _, name = file.name.rpartition("/")
        if upload.platform not in ("Blackboard", "Sakai"):
            return False
        text = file.data[:20_000].decode("utf-8", "replace")
        if upload.platform == "Blackboard" and _RECEIPT.search(name):
            if named := _RECEIPT_NAME.match(text):
                upload.name = named[1]
                upload.papers = upload.papers or self._students.by_name(named[1])
            return bool(named) and not _RECEIPT_TEXT.search(text)
        if upload.platform != "Sakai":
            return False
        if name.endswith("timestamp.txt") and re.fullmatch(r"\d{14,17}", text.strip()):
            upload.time = _time(text.strip()[:14], "%Y%m%d%H%M%S", UTC)
        if name.endswith("_submissionText.html"):
            return not re.sub(r"<[^>]*>|&nbsp;", "", text).strip()
        theirs = not _SAKAI.fullmatch(folder.rpartition("/")[2]) and not _SAKAI.match(name)
        return "Feedback Attachment" in file.name or (name.endswith(_SAKAI_OWN) and not theirs)

    def is_index(self, file: str) -> bool:
        """Whether it is the platform's list of the uploads that were seen beside it."""
        folder, _, name = file.rpartition("/")
        return name in _INDEXES and self._platforms.get(folder) == _INDEXES[name]

    def review(self, heard_from: set[str]) -> list[ReviewItem]:
        """Where the worksheet and the files disagree."""
        if not (sheet := self._worksheet):
            return []
        review = [
            ReviewItem(
                row.student.id, sheet.file, row.row,
                "The worksheet shows a submission by this student, but no file is theirs.",
                "Left without a total. Download the submissions again.", kind="unread_file",
            )
            for row in sheet.rows
            if row.student and row.time and row.student.id not in heard_from
        ]  # fmt: skip
        if strangers := list(dict.fromkeys(self._strangers)):
            problem = (
                f"The worksheet does not list {len(strangers)} of the uploads, such as "
                f"'{strangers[0]}'. It may be another assignment's."
            )
            action = "Those uploads were matched by name, and have no time."
            review.append(ReviewItem("", sheet.file, None, problem, action, kind="author"))
        return review

    def _moodle(self, step: str) -> tuple[str, Upload] | None:
        if not (found := _MOODLE.match(step)):
            return None
        name, row = found[1], self._participants.get(int(found[2]))
        upload = Upload("Moodle", name, self._students.by_name(name))
        if row and (paper := row.student and self._students.by_id(row.student.id)):
            if paper in upload.papers or not upload.papers:
                upload.papers, upload.time = [paper], row.time
                return found[0], upload
        elif row and row.name == name:
            upload.time = row.time
            return found[0], upload
        self._strangers.append(f"{name}_{found[2]}")
        return found[0], upload

    def _brightspace(self, step: str) -> tuple[str, Upload] | None:
        """51-90 - Ada Brook - Mar 4, 2026 105 PM. A login may be among the pieces."""
        if not (found := _BRIGHTSPACE.match(step)):
            return None
        pieces = re.split(" ?- ", found[1])
        end = next((n for n, piece in enumerate(pieces) if is_time(piece)), None)
        who = pieces[: max(len(pieces) - 1, 1) if end is None else end]
        name = max(who, key=lambda piece: " " in piece, default="")
        time = None if end is None else read_time(pieces[end])
        papers = self._logged_in(who) or self._students.by_name(name)
        return step, Upload("Brightspace", name, papers, time)

    def _blackboard(self, step: str) -> tuple[str, Upload] | None:
        """Quiz_abrook_attempt_2026-03-04-13-05-00_answers.csv. "attempt" is translated."""
        if not (found := _BLACKBOARD.match(step)) or "_" not in found[1]:
            return None
        words = found[1].split("_")
        logins = ["_".join(words[n:]) for n in range(1, len(words))]
        time = _time(found[2], "%Y-%m-%d-%H-%M-%S", None)
        papers = self._logged_in(logins)
        # Anyone may put a date in a file's name. Blackboard also leaves a receipt beside it.
        if not ("_attempt_" in step or step == f"{found[0]}.txt" or found[0] in self._receipts):
            return None
        self._receipts.add(found[0])
        return found[0], Upload("Blackboard", logins[-1], papers, time)

    def _sakai(self, step: str) -> tuple[str, Upload] | None:
        """Brook, Ada(abrook)/Submission attachment(s)/answers.csv"""
        if not (found := _SAKAI.match(step)):
            return None
        papers = self._logged_in([found[2]]) or self._students.by_name(found[1])
        return found[0], Upload("Sakai", found[1], papers)

    def _canvas(self, step: str) -> tuple[str, Upload] | None:
        """brookada_LATE_7301_990211_answers.csv."""
        if not (found := _CANVAS.match(step)):
            return None
        paper = self._students.by_canvas_id(found[3])
        papers = [paper] if paper else self._students.by_name(found[1])
        return (step, Upload("Canvas", found[1], papers, late=bool(found[2]))) if papers else None

    def _logged_in(self, logins: list[str]) -> list[Paper]:
        found = (self._students.by_login(text) or self._students.by_id(text) for text in logins)
        return [paper for paper in found if paper][:1]


def _time(text: str, form: str, zone: timezone | None) -> datetime | None:
    try:
        return datetime.strptime(text, form).replace(tzinfo=zone)
    except ValueError:
        return None
