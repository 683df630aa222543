"""The lecturer's message, with blanks such as {name} to fill for each student."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from examgen.errors import InputError, suggestion

BLANKS = ("name", "id", "title", "course", "code")
_BLANK = re.compile(r"\{(\w+)\}")
_SUBJECT = re.compile(r"\A\s*subject:(.*)\n*", re.IGNORECASE)
STANDARD = {
    "papers": """Subject: {title}: your paper

Dear {name},

Your own paper for {title} is attached, with its answer sheet. Its numbers are different from
everyone else's. Type your answers into the sheet's "answer" column, and hand the sheet in.
""",
    "feedback": """Subject: {title}: your marks and feedback

Dear {name},

Your marks for {title} are attached, with feedback on each answer.
""",
}


@dataclass(frozen=True)
class Wording:
    subject: str
    body: str

    def filled(self, values: Mapping[str, str]) -> "Wording":
        subject, body = (_BLANK.sub(lambda m: values[m[1]], t) for t in (self.subject, self.body))
        return Wording(" ".join(subject.split()), body)


def wording_of(what: str, text: str | None = None, source: str = "The message") -> Wording:
    """A text that does not open with a line "Subject: ..." gets the standard subject."""
    text = STANDARD[what] if text is None else text.replace("\r\n", "\n")
    for number, line in enumerate(text.split("\n"), start=1):
        for blank in _BLANK.findall(line):
            if blank not in BLANKS:
                raise InputError(
                    f"{source}, line {number}: {{{blank}}} is not a blank that can be filled. Use "
                    f"{', '.join(f'{{{name}}}' for name in BLANKS)}. {suggestion(blank, BLANKS)}"
                )
    subject = _SUBJECT.match(text)
    if not (body := text[subject.end() if subject else 0 :]).strip():
        raise InputError(f"{source} has no text. Write what the students should read.")
    return Wording(subject[1].strip() if subject else wording_of(what).subject, body)
