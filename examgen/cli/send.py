"""`send`."""

import os
import sys
from getpass import getpass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from examgen.cli.options import AllowPending, AllowStale, Folder
from examgen.cli.terminal import report, run
from examgen.errors import InputError
from examgen.workflow.outcome import Progress, counted

if TYPE_CHECKING:
    from examgen.workflow.send import Mailing

_PASSWORD = "EXAMGEN_SMTP_PASSWORD"


def send(
    folder: Folder,
    what: Annotated[str, Argument(metavar="papers|feedback")],
    smtp: Annotated[str, Option(metavar="HOST:PORT", help="Your university's mail server.")],
    sender: Annotated[str, Option("--from", metavar="ADDRESS", help="Your own address.")],
    user: Annotated[
        str | None, Option(metavar="NAME", help=f"Log in. The password is asked, or {_PASSWORD}.")
    ] = None,
    message: Annotated[
        Path | None, Option(metavar="FILE", help="Your wording, with {name} and {title}.")
    ] = None,
    student: Annotated[
        list[str] | None, Option(metavar="ID", help="Only to this student, even a second time.")
    ] = None,
    rate: Annotated[
        float | None, Option(metavar="N", help="Messages a minute. Default: 30.")
    ] = None,
    allow_pending: AllowPending = False,
    allow_stale: AllowStale = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Show what would be sent.")] = False,
    yes: Annotated[bool, Option("--yes", help="Send without asking.")] = False,
) -> None:
    """Mail each student their own paper or feedback."""
    from examgen.workflow import send as sending

    request = sending.Request(
        folder=folder,
        what=what,
        smtp=smtp,
        sender=sender,
        user=user,
        message=message,
        student=student or (),
        rate=sending.RATE if rate is None else rate,
        allow_pending=allow_pending,
        allow_stale=allow_stale,
    )

    def confirm(mailing: "Mailing") -> bool:
        report("Warning", mailing.warnings + mailing.failures)
        mailing.warnings.clear()
        print("\n".join(_example(mailing)))
        return not dry_run and (yes or _agrees())

    def step(progress: Progress) -> "Mailing":
        return sending.send(request, confirm, lambda: _password(user), progress)

    run(step, _summary)


def _example(mailing: "Mailing") -> list[str]:
    letter = mailing.letters[0]
    lines = [
        f"From:     {mailing.sender}",
        f"To:       {letter.student.email}",
        f"Subject:  {letter.wording.subject}",
        f"Attached: {', '.join(letter.files)}",
        "",
        *letter.wording.body.rstrip().splitlines(),
    ]
    wait = f", in about {mailing.minutes:.0f} minutes" if mailing.minutes >= 1.5 else ""
    count = f"{counted(len(mailing.letters), 'message')} like this to send{wait}."
    return [*(f"  | {line}".rstrip() for line in lines), count]


def _agrees() -> bool:
    try:
        return input("Send now? [y/N] ").strip().lower() in ("y", "yes")
    except EOFError:
        raise InputError("Nothing was sent, as nobody answered. Add --yes to send.") from None


def _password(user: str | None) -> str:
    if password := os.environ.get(_PASSWORD):
        return password
    if not sys.stdin.isatty():
        raise InputError(f"There is no terminal to ask for the password in. Set {_PASSWORD}.")
    return getpass(f"Password of {user}: ")


def _summary(mailing: "Mailing") -> list[str]:
    lines = [f"Sent {counted(mailing.sent, 'message')}." if mailing.sent else "Nothing was sent."]
    if mailing.unchanged:
        lines.append(f"Sent before, and unchanged: {counted(mailing.unchanged, 'student')}.")
    return lines
