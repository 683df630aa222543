"""One student's message, with its attachments."""

import hashlib
from dataclasses import dataclass
from email.headerregistry import Address
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import formatdate, make_msgid, parseaddr
from functools import cached_property
from pathlib import Path

import pypdfium2

from examgen.errors import InputError
from examgen.mailing.addresses import breaks_a_line, is_address
from examgen.mailing.wording import Wording
from examgen.records.record import Student

_TYPES = {".pdf": ("application", "pdf"), ".csv": ("text", "csv")}
_POLICY = SMTP.clone(cte_type="7bit")  # which every server carries


def sender_of(text: str) -> Address:
    name, address = parseaddr(text)
    if breaks_a_line(text) or not is_address(address) or "@" in name:
        raise InputError(
            f'--from {text!r}: give one address, alone or as "Your Name <you@uni.example>".'
        )
    return _address(name, address)


def _address(name: str, address: str) -> Address:
    user, _, domain = address.rpartition("@")
    return Address(name, user, domain)


@dataclass(frozen=True)
class Letter:
    student: Student
    wording: Wording
    files: dict[str, Path]  # by the names that the student sees

    @cached_property
    def digest(self) -> str:
        """Of the files' bytes."""
        return _digest([path.read_bytes() for path in self.files.values()])

    @cached_property
    def content(self) -> str:
        """Of what the files say. A PDF's bytes change with the others that were set beside it."""
        return _digest([_text(path) for path in self.files.values()])

    def message(self, sender: Address) -> EmailMessage:
        message = EmailMessage(_POLICY)
        message["From"] = sender
        # With no name, which is roster text that a header has no need of.
        message["To"] = _address("", self.student.email)
        message["Subject"] = self.wording.subject.replace("=?", "= ?")
        message["Date"] = formatdate(localtime=True)
        message["Message-ID"] = make_msgid(domain=sender.domain)
        message.set_content(self.wording.body)
        for name, path in self.files.items():
            kind, subtype = _TYPES[path.suffix]
            message.add_attachment(path.read_bytes(), kind, subtype, filename=name)
        return message


def _text(path: Path) -> bytes:
    if path.suffix != ".pdf":
        return path.read_bytes()
    with pypdfium2.PdfDocument(path.read_bytes()) as pages:
        text = "".join(page.get_textpage().get_text_range() for page in pages)
    return text.encode(errors="replace") or path.read_bytes()


def _digest(contents: list[bytes]) -> str:
    return hashlib.sha256(b"\0".join(contents)).hexdigest()[:20]
