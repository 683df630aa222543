"""Talking to the university's SMTP server, through dropped connections and at a steady rate."""

import ipaddress
import re
import smtplib
import ssl
import time
from base64 import b64encode
from contextlib import suppress
from email.message import EmailMessage
from typing import Self

from examgen.errors import ExamgenError, InputError

_TLS_FROM_THE_START = 465  # the port on which there is no STARTTLS
_TIMEOUT = 60.0
_PAUSES = (1.0, 5.0, 20.0)  # seconds before each further try
_CLOSING = 421
_OTHERWISE = "Where SMTP is closed, `examgen export --to mail-merge` lists the mail for a program."


class Refused(Exception):
    """The server will not take this message, though it may take others."""


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def host_and_port(text: str) -> tuple[str, int]:
    found = re.fullmatch(r"(?:\[([\da-fA-F:]+)\]|([\w.-]+))(?::(\d{1,5}))?", text.strip())
    if not found or not 0 < (port := int(found[3] or 587)) < 2**16:
        raise InputError(f"--smtp {text}: give the server as HOST:PORT, as smtp.uni.example:587.")
    return found[1] or found[2], port


class Server:
    """`rate` is in messages a minute."""

    def __init__(self, address: str, user: str | None, password: str, rate: float) -> None:
        self.host, self.port = host_and_port(address)
        self._user, self._password = user, password
        self._interval, self._next = 60 / rate, 0.0
        self._smtp: smtplib.SMTP | None = None

    def __enter__(self) -> Self:
        try:
            self._connect()
        except OSError as error:
            self._hang_up()
            raise ExamgenError(
                f"Cannot reach the mail server {self.host}:{self.port} ({self._reply(error)}). "
                f"Check its name and port, and whether you need the campus network. {_OTHERWISE}"
            ) from None
        except BaseException:
            self._hang_up()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        if self._smtp and exception[0] is None:
            with suppress(OSError):
                self._smtp.quit()
        self._hang_up()

    def wait_for_turn(self) -> None:
        time.sleep(max(0.0, self._next - time.monotonic()))
        self._next = time.monotonic() + self._interval

    def send(self, message: EmailMessage, sender: str, to: str) -> None:
        """The envelope names `to` alone, whatever the headers hold."""
        pauses = iter(_PAUSES)
        while True:
            try:
                (self._smtp or self._connect()).send_message(message, sender, [to])
                return
            except smtplib.SMTPNotSupportedError:
                raise Refused("the server takes only addresses in plain ASCII") from None
            except OSError as error:  # which all of smtplib's are
                code, reply = _code(error), self._reply(error)
                ours = isinstance(error, smtplib.SMTPRecipientsRefused | smtplib.SMTPDataError)
            if not (code >= 500 or (pause := next(pauses, None)) is None):
                self._hang_up()
                time.sleep(pause or 0)
            elif ours and code != _CLOSING:
                raise Refused(reply)
            elif code >= 500:
                raise InputError(
                    f"The mail server takes no mail from {sender} ({reply}). Check --from, and "
                    f"give --user if it needs a login. {_OTHERWISE}"
                )
            else:
                raise ExamgenError(
                    f"The mail server has stopped taking mail ({reply}). Run the same command "
                    "later, perhaps with a lower --rate. It sends only what is left."
                )

    def _connect(self) -> smtplib.SMTP:
        local, tls = is_loopback(self.host), ssl.create_default_context()
        if local:  # a bridge on this computer signs its own certificate
            tls.check_hostname, tls.verify_mode = False, ssl.CERT_NONE
        smtp: smtplib.SMTP
        try:
            if self.port == _TLS_FROM_THE_START:
                self._smtp = smtp = smtplib.SMTP_SSL(
                    self.host, self.port, "localhost", timeout=_TIMEOUT, context=tls
                )
            else:
                self._smtp = smtp = smtplib.SMTP(self.host, self.port, "localhost", _TIMEOUT)
                smtp.ehlo()
                if smtp.has_extn("starttls"):
                    smtp.starttls(context=tls)
                elif not local:
                    raise InputError(
                        f"{self.host}:{self.port} offers no TLS, so passwords and marks could be "
                        f"read on the way. Try port 587 or 465. {_OTHERWISE}"
                    )
        except ssl.SSLCertVerificationError as error:
            raise ExamgenError(
                f"The certificate of {self.host} cannot be trusted ({error.verify_message}). "
                "Check the server's name with your IT service."
            ) from None
        if self._user:
            self._log_in(smtp, self._user)
        return smtp

    def _log_in(self, smtp: smtplib.SMTP, user: str) -> None:
        smtp.ehlo_or_helo_if_needed()
        if not smtp.has_extn("auth"):
            raise InputError(f"{self.host} takes no login. Leave out --user.")
        try:
            if (user + self._password).isascii():
                smtp.login(user, self._password)
            else:  # smtplib would fail, with the password in its error
                token = b64encode(f"\0{user}\0{self._password}".encode()).decode()
                code, reply = smtp.docmd("AUTH", f"PLAIN {token}")
                if code != 235:
                    raise smtplib.SMTPAuthenticationError(code, reply)
        except smtplib.SMTPServerDisconnected:
            raise
        except smtplib.SMTPException as error:
            if 400 <= _code(error) < 500:
                raise
            # Not the server's words, which could repeat the password in any form.
            raise InputError(
                f"{self.host} did not accept the login of {user} (code {_code(error) or 'none'}). "
                f"Check the password. Your account may need an app password. {_OTHERWISE}"
            ) from None

    def _hang_up(self) -> None:
        if self._smtp:
            self._smtp.close()
        self._smtp = None

    def _reply(self, error: OSError) -> str:
        code, text = _answer(error)
        words = f"{code} {text.decode(errors='replace')}" if code else error.strerror or str(error)
        words = " ".join("".join(c if c.isprintable() else " " for c in words).split())
        return words.replace(self._password, "***") if self._password else words


def _answer(error: OSError) -> tuple[int, bytes]:
    """The server's code and words, or 0 if it gave none."""
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return next(iter(error.recipients.values()))
    if isinstance(error, smtplib.SMTPResponseException):
        words = error.smtp_error
        return error.smtp_code, words if isinstance(words, bytes) else words.encode()
    return 0, b""


def _code(error: OSError) -> int:
    return _answer(error)[0]
