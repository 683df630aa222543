"""A real SMTP server on loopback, and an invented class to write to."""

import email
import email.policy
import shutil
import socket
import ssl

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from examgen.mailing import server
from tests.sitting import FIXED_THERMAL, Sitting, run

ROSTER = """student_id,name,email
1001,Ada Brook,ada@uni.example
1002,Bén Cole,ben@uni.example
1003,Cy Dunn,cy@uni.example
1004,Di Eng,di@uni.example
"""
PASSWORD = "correct-horse"


class PostOffice:
    def __init__(self):
        self.authority = trustme.CA()
        self.password = PASSWORD
        self.got = []  # (recipients, message)
        self.refuses = {}  # replies, by address
        self.on_message = lambda smtp: None  # may return a reply in place of taking it
        self.encrypted = []
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]

    def open(self, tls="starttls"):
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        self.authority.issue_cert("127.0.0.1").configure_cert(context)
        terms = {
            "starttls": {"tls_context": context, "require_starttls": True, "auth_required": True},
            "always": {"ssl_context": context, "auth_require_tls": False},
            "none": {"auth_require_tls": False},
            "no login": {},  # which it offers only after STARTTLS
        }[tls]
        self.controller = Controller(
            self, "127.0.0.1", self.port, server_hostname="post", authenticator=self.login, **terms
        )
        self.controller.start()
        return self

    def login(self, smtp, session, envelope, mechanism, given):
        right = (given.login, given.password) == (b"lecturer", self.password.encode())
        return AuthResult(success=right, handled=False)

    async def handle_RCPT(self, smtp, session, envelope, address, options):
        if address in self.refuses:
            return self.refuses[address]
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, smtp, session, envelope):
        if reply := self.on_message(smtp):
            return reply
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        self.got.append((envelope.rcpt_tos, message))
        self.encrypted.append(smtp.transport.get_extra_info("ssl_object") is not None)
        return "250 OK"

    @property
    def to(self):
        return [address.partition("@")[0] for addresses, _ in self.got for address in addresses]


@pytest.fixture
def post(monkeypatch):
    monkeypatch.setenv("EXAMGEN_SMTP_PASSWORD", PASSWORD)
    monkeypatch.setattr(server, "_PAUSES", (0.0, 0.0))
    office = PostOffice()
    yield office
    if hasattr(office, "controller"):
        office.controller.stop()


class Class(Sitting):
    def enrol(self, roster, *flags):
        file = self.folder / "roster.csv"
        file.write_text(roster, encoding="utf-8")
        return run("generate", self.exam, "--roster", file, "--out", self.out, "--jobs", 1, *flags)


@pytest.fixture(scope="session")
def issued(tmp_path_factory):
    sitting = Class(tmp_path_factory.mktemp("issued"), FIXED_THERMAL)
    sitting.enrol(ROSTER)
    return sitting.folder


@pytest.fixture
def sitting(issued, tmp_path):
    shutil.copytree(issued, tmp_path / "class")
    return Class(tmp_path / "class", FIXED_THERMAL)
