"""The names by which an exam file gives mistakes a share of the marks."""

from examgen.errors import InputError, suggestion
from examgen.exam.file import Exam
from examgen.fem.working import Mistake
from examgen.marking.rules import POWER_OF_TEN, SIGN


def check_shares(exam: Exam, file: object) -> None:
    """Call it once the exam's templates are loaded, as their models bring their mistakes."""
    known = dict.fromkeys([SIGN.name, POWER_OF_TEN.name, *Mistake.known])
    for name in exam.marking.mistakes:
        if name not in known:
            raise InputError(
                f"{file}: marking.mistakes: no mistake is called '{name}'. "
                f"{suggestion(name, known)}"
            )
