"""Which changes to an exam file would change papers that have been issued."""

import json
from collections.abc import Iterator, Mapping
from hashlib import sha256

from examgen.exam.file import Exam, Source
from examgen.exam.tolerance import DEFAULT_SHARE, Bound
from examgen.quantities.notation import plain

_WORDING = ("options.text", "options.answer", "options.scheme")


def what_is_drawn(exam: Exam) -> dict[str, str]:
    """The settings that decide givens and keys, in words."""
    settings = {"units": exam.units, "the number of questions": str(len(exam.questions))}
    for number, question in enumerate(exam.questions, start=1):
        settings[f"question {number}, template"] = ", ".join(s.template for s in question.sources)
        settings[f"question {number}, same_for_all"] = "true" * question.same_for_all
        for place, source in _sources(exam, number):
            settings[f"{place}, ask"] = ", ".join(source.ask)
            for name, value in source.options.items():
                settings[f"{place}, options.{name}"] = json.dumps(value, sort_keys=True)
            for name, values in source.givens.items():
                listed = ", ".join(v if isinstance(v, str) else plain(v) for v in values.choices)
                settings[f"{place}, givens.{name}"] = f"{listed} {values.unit or ''}".strip()
    return settings


def what_is_fixed(exam: Exam) -> dict[str, str]:
    """Those settings without the ones that are only wording, in which a slip may be mended."""
    return {name: v for name, v in what_is_drawn(exam).items() if not name.endswith(_WORDING)}


def what_is_promised(exam: Exam) -> dict[str, str]:
    """The marking rules that a paper prints. `grade --exam` may change these."""
    settings = {
        "marking.tolerance": _bounds(exam.marking.tolerance or (Bound(DEFAULT_SHARE, None),)),
        "choice": "; ".join(f"{c.answer} of {list(map(list, c.between))}" for c in exam.choices),
    }
    for number, question in enumerate(exam.questions, start=1):
        settings[f"question {number}, marks"] = plain(question.marks) if question.marks else ""
        settings[f"question {number}, tolerance"] = _bounds(question.tolerance)
        for place, source in _sources(exam, number):
            for name, rules in source.parts.items():
                marks = "" if rules.marks is None else plain(rules.marks)
                settings[f"{place}, parts.{name}.marks"] = marks
                settings[f"{place}, parts.{name}.tolerance"] = _bounds(rules.tolerance)
    return settings


def what_is_marked(exam: Exam) -> dict[str, str]:
    """All that `grade --exam` takes from a file."""
    settings = what_is_promised(exam) | {"marking.decimal": exam.marking.decimal or ""}
    settings |= {"due": str(exam.due or ""), "marking.late": str(exam.marking.late or "")}
    settings["marking.unexplained"] = plain(exam.marking.unexplained)
    settings |= {f"marking.mistakes.{name}": plain(s) for name, s in exam.marking.mistakes.items()}
    for number, question in enumerate(exam.questions, start=1):
        settings[f"question {number}, follow_through"] = plain(exam.follow_through(number))
        settings[f"question {number}, drop"] = "true" * question.drop
        settings[f"question {number}, give_to_all"] = "true" * question.give_to_all
    return settings


def differences(before: Mapping[str, str], now: Mapping[str, str]) -> list[str]:
    return [
        f"{name} was {_short(before.get(name))} and is now {_short(now.get(name))}"
        for name in {**before, **now}
        if before.get(name, "") != now.get(name, "")
    ]


def fingerprint(exam: Exam) -> str:
    settings = sorted(item for item in what_is_drawn(exam).items() if item[1])
    return sha256(json.dumps(settings).encode()).hexdigest()


def _sources(exam: Exam, number: int) -> Iterator[tuple[str, Source]]:
    question = exam.questions[number - 1]
    for n, source in enumerate(question.sources, start=1):
        yield f"question {number}" + (f", pool {n}" if question.pool else ""), source


def _bounds(bounds: tuple[Bound, ...]) -> str:
    return ", ".join(sorted(map(str, bounds)))


def _short(text: str | None) -> str:
    if not text:
        return "not set"
    return text if len(text) <= 60 else f"{text[:28]} ... {text[-28:]}"
