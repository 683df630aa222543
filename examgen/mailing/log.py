"""The record of what was sent. A line is added before each message, and another after it."""

import json
import os
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Literal

from examgen.mailing.letter import Letter

State = Literal["sending", "sent", "refused"]


class Log:
    def __init__(self, path: Path, what: str) -> None:
        self.path, self.what = path, what
        self._sent: dict[str, dict[str, str]] = {}  # the last, by student
        self._states: dict[str, str] = {}
        for line in path.read_bytes().splitlines() if path.is_file() else ():
            with suppress(ValueError, KeyError, TypeError):  # half a line, left by a power cut
                self._note(json.loads(line))

    def has_sent(self, letter: Letter) -> bool:
        """Whether these very files were the last to go to the student, at this address."""
        last = self._sent.get(letter.student.id, {})
        if last.get("to", "").casefold() != letter.student.email.casefold():
            return False
        return last.get("digest") == letter.digest or last.get("content") == letter.content

    def was_cut_off(self, letter: Letter) -> bool:
        return self._states.get(letter.student.id) == "sending"

    def add(self, letter: Letter, state: State, reply: str = "") -> None:
        entry = {
            "time": datetime.now().astimezone().isoformat(timespec="seconds"),
            "what": self.what,
            "student_id": letter.student.id,
            "to": letter.student.email,
            "state": state,
            "reply": reply,
            "digest": letter.digest,
            "content": letter.content,
        }
        with self.path.open("ab") as file:
            # The line break comes first, so that half a line cannot spoil the next.
            file.write(b"\n" * bool(file.tell()) + json.dumps(entry).encode())
            file.flush()
            os.fsync(file.fileno())
        self._note(entry)

    def _note(self, entry: dict[str, str]) -> None:
        if entry["what"] == self.what:
            self._states[entry["student_id"]] = entry["state"]
            if entry["state"] == "sent":
                self._sent[entry["student_id"]] = entry
