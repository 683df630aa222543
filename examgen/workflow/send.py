"""Mailing each student their own paper or feedback."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from email.headerregistry import Address
from pathlib import Path

from examgen.errors import InputError
from examgen.files.storage import exclusive
from examgen.mailing.addresses import check_addresses
from examgen.mailing.letter import Letter, sender_of
from examgen.mailing.log import Log
from examgen.mailing.server import Refused, Server, host_and_port
from examgen.mailing.wording import wording_of
from examgen.reading.decoding import decode
from examgen.reading.limits import UnreadableError
from examgen.workflow.exports.parcels import parcels_of
from examgen.workflow.folder import Folder
from examgen.workflow.outcome import Outcome, Progress, listed, silently

RATE = 30.0  # messages a minute, which is what Microsoft 365 allows


@dataclass(frozen=True, kw_only=True)
class Request:
    """The fields are named after their flags."""

    folder: Path
    what: str
    smtp: str
    sender: str
    user: str | None = None
    message: Path | str | None = None  # a file, or the text itself
    student: Sequence[str] = ()  # only these, whether or not they have had it
    rate: float = RATE
    allow_pending: bool = False
    allow_stale: bool = False


@dataclass(kw_only=True)
class Mailing(Outcome):
    sender: Address
    letters: list[Letter]  # those that are new or changed
    unchanged: int
    minutes: float
    sent: int = 0
    refused: list[Letter] = field(default_factory=list)


def prepare(request: Request) -> Mailing:
    """What `send` would send. It connects to nothing."""
    folder, sender = Folder(request.folder), sender_of(request.sender)
    host_and_port(request.smtp)
    if not request.rate > 0:
        raise InputError(f"--rate {request.rate:g}: give the number of messages a minute.")
    if isinstance(file := request.message, Path):
        wording = wording_of(request.what, _text(file), str(file))
    else:
        wording = wording_of(request.what, file)
    found = parcels_of(folder, request.what, request.allow_pending, request.allow_stale)
    check_addresses([paper.student for paper in found.papers])
    parcels = {parcel.paper.student.id: parcel for parcel in found.parcels}
    if unknown := [student for student in request.student if student not in parcels]:
        raise InputError(f"--student {unknown[0]}: nobody with this id has {request.what} to get.")
    letters, unaddressed = [], []
    for parcel in (parcels[each] for each in dict.fromkeys(request.student) or parcels):
        student, exam = parcel.paper.student, found.exam
        blanks = {"name": student.name or student.id, "id": student.id, "code": parcel.paper.code}
        blanks |= {"title": exam.title, "course": exam.course}
        if student.email:
            letters.append(Letter(student, wording.filled(blanks), parcel.files))
        else:
            unaddressed.append(student.id)
    no_address = (
        f"The roster has no email address for {listed(unaddressed)}. Add it, and run "
        "`examgen generate` again with that roster: the papers stay the same."
    )
    if unaddressed and not letters:
        raise InputError(no_address)
    log = _log(request)
    new = [letter for letter in letters if request.student or not log.has_sent(letter)]
    if cut_off := [letter.student.id for letter in new if log.was_cut_off(letter)]:
        found.warnings.append(
            f"The last run stopped while sending to {listed(cut_off)}, who may get it twice."
        )
    return Mailing(
        sender=sender, letters=new, unchanged=len(letters) - len(new),
        minutes=len(new) / request.rate, warnings=found.warnings,
        failures=[no_address] * bool(unaddressed),
    )  # fmt: skip


def send(
    request: Request,
    confirm: Callable[[Mailing], bool],
    password: Callable[[], str],
    progress: Progress = silently,
) -> Mailing:
    """`password` is called only if there is a login to make, and what it returns is not kept."""
    Folder(request.folder).load()  # before the lock, which would make a mistyped folder
    # No other command can change the files between the lecturer's yes and the last message.
    with exclusive(request.folder):
        mailing = prepare(request)
        if not mailing.letters or not confirm(mailing):
            return mailing
        log, secret = _log(request), password() if request.user else ""
        with Server(request.smtp, request.user, secret, request.rate) as server:
            advance = progress("Sending", len(mailing.letters))
            for letter in mailing.letters:
                _deliver(letter, mailing, server, log)
                advance(1)
    return mailing


def _deliver(letter: Letter, mailing: Mailing, server: Server, log: Log) -> None:
    student, message = letter.student, letter.message(mailing.sender)
    server.wait_for_turn()
    log.add(letter, "sending")
    try:
        server.send(message, mailing.sender.addr_spec, student.email)
    except Refused as reply:
        log.add(letter, "refused", str(reply))
        mailing.refused.append(letter)
        mailing.failures.append(f"The server refused {student.email} ({student.id}): {reply}")
    else:
        log.add(letter, "sent")
        mailing.sent += 1


def _text(file: Path) -> str:
    try:
        return decode(file.read_bytes())[0]
    except (OSError, UnreadableError):
        raise InputError(f"--message {file} cannot be read. Give a plain text file.") from None


def _log(request: Request) -> Log:
    return Log(Folder(request.folder).private / "sent.jsonl", request.what)
