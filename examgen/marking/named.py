"""The names by which an exam file gives mistakes a share of the marks."""

import examgen
from examgen.errors import InputError, suggestion
from examgen.exam.file import Exam
from examgen.fem.working import Mistake
from examgen.marking.rules import POWER_OF_TEN, SIGN
from examgen.problems.derivation import OwnMistake


def check_shares(exam: Exam, file: object) -> None:
    if exam.marking.mistakes.keys() - Mistake.known.keys():
        # Each model brings its own mistakes, and one table of shares may serve several exams.
        for model in examgen.__all__:
            getattr(examgen, model)
    names = [SIGN.name, POWER_OF_TEN.name, *Mistake.known, *OwnMistake.known]
    known = dict.fromkeys(filter(None, names))
    for name in exam.marking.mistakes:
        if name not in known:
            raise InputError(
                f"{file}: marking.mistakes: no mistake is called '{name}'. "
                f"{suggestion(name, known)}"
            )
