"""The settings of an exam, a question and a regrade, made from their tables and templates."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from examgen.authoring.template import Template
from examgen.exam.file import Exam, HallRules, Marking, QuestionRules
from examgen.exam.notation import PRESETS
from examgen.files.toml_lines import Steps
from examgen.files.validation import Table
from examgen.quantities.notation import plain
from examgen.workflow.editing.sample import Draw
from examgen.workflow.editing.settings import Setting, setting_for

Form = dict[str, list[Setting]]  # by heading

_TOLERANCE = {"kind": "tolerance", "hint": "Such as 2%, or 1%, 0.5 MPa for whichever is wider."}
# What a key's type does not tell. A key that is not here still gets a box.
_WORDS: dict[str, dict[str, Any]] = {
    "date": {"hint": "Printed as you write it."},
    "due": {"kind": "text", "hint": "Such as 2026-10-09 17:00."},
    "instructions": {
        "kind": "lines",
        "label": "Your own instructions",
        "hint": "Each on a line of its own.",
    },
    "standard_instructions": {"label": "Add the standard instructions on signs and tolerance"},
    "seed": {
        "label": "Seed of the draws",
        "hint": "Best left empty. The same word gives the same papers again.",
    },
    "paper": {"label": "Paper size", "usual": "To suit the units"},
    "font_size": {"label": "Size of type, in points", "usual": "10.5", "hint": "From 9 to 24."},
    "practice": {"label": "Also make practice sets, with solutions at the back"},
    "sitting": {"hint": "Online: students type their answers. Hall: you scan or key them in."},
    "working": {"label": "Working goes in the"},
    "order": {"label": "Print in the order of", "hint": "Roster columns, such as Room, Seat."},
    "tolerance": _TOLERANCE | {"usual": "1%"},
    "follow_through": {
        "label": "Follow-through",
        "hint": "The share, 0 to 1, for an answer that is wrong only by an earlier slip.",
    },
    "unexplained": {
        "label": "After an unexplained slip",
        "hint": "The same, where examgen cannot tell what the slip was.",
    },
    "decimal": {"label": "Students' decimal mark", "usual": "Either"},
    "late": {"kind": "text", "label": "Late penalty", "hint": "Such as 10% per day."},
    "same_for_all": {"label": "Give the whole class the same numbers"},
    "drop": {"label": "Drop"},
    "give_to_all": {"label": "Full marks to all"},
    "ask": {"label": "Ask only these parts", "hint": "Their names, with commas."},
    "text": {"kind": "prose", "label": "Your own wording", "hint": "{P} prints the given P."},
}
_OPTION_WORDS: dict[str, dict[str, Any]] = {
    "text": {"kind": "prose", "label": "Your own question, in place of a drawn one"},
    "answer": {"kind": "prose", "label": "Its model answer"},
    "scheme": {
        "kind": "points",
        "label": "Its scheme",
        "hint": "A line for each point: its marks, a colon, and what earns them.",
    },
}
_FROM_A_STOCK = "Otherwise each student gets a different one from a stock. The sample is just one."
_FILES = ("bank", "logo")  # a form takes no paths


def exam_form(exam: Exam, tables: Mapping[str, Any]) -> Form:
    preset = ("notation",) if isinstance(tables.get("notation"), str) else ("notation", "preset")
    notation = Setting(preset, "Notation", "choice", choices=list(PRESETS), usual="The usual")
    heading = ("title", "course", "institution", "date", "duration")
    apart = (*heading, *_FILES, "questions", "sections", "choices", "marking", "hall")
    rest = [name for name in Exam.model_fields if name not in apart]
    return {
        "Heading": _keys(Exam, (), heading),
        "Paper": _short_first([*_keys(Exam, (), ["sitting", *rest]), notation]),
        "In the hall": _keys(HallRules, ("hall",)) if exam.sitting == "hall" else [],
        "Marking": _keys(Marking, ("marking",)),
    }


def question_form(exam: Exam, number: int, template: Template | None, draw: Draw | None) -> Form:
    """Without a template, as for a pool, only what any question has."""
    at: Steps = ("question", number - 1)
    rules = exam.questions[number - 1]
    title, marks = _keys(QuestionRules, at, ("title", "marks"))
    tolerance, share, same, ask, text = _keys(
        QuestionRules, at, ("tolerance", "follow_through", "same_for_all", "ask", "text")
    )
    usual = ", ".join(map(str, exam.marking.tolerance)) or tolerance.usual
    marking = [
        replace(tolerance, usual=usual),
        replace(share, usual=plain(exam.marking.follow_through)),
    ]
    if template is None:
        return {"": [title, marks], "Marking": marking}
    head = [replace(title, usual=template.title), replace(marks, usual=plain(template.marks))]
    options = _short_first(_options(template, (*at, "options")))
    if draw and draw.verbal:
        same = replace(same, label="Give the whole class the same question", hint=_FROM_A_STOCK)
        return {"": head, "Options": [same, *options]}
    offered = draw.offered if draw else {}
    givens = [
        Setting((*at, "givens", name), name, "values", usual=offered.get(name, ""))
        for name in {**offered, **rules.givens}
    ]
    keys = {key.part: key for key in draw.keys} if draw else {}
    usual = ", ".join(map(str, rules.tolerance)) or usual
    parts = []
    for name in {**keys, **rules.parts}:
        own, key = (*at, "parts", name), keys.get(name)
        about, worth = (key.description, plain(key.marks)) if key else ("", "")
        parts += [
            Setting((*own, "marks"), f"{name} marks", "number", about, usual=worth),
            Setting((*own, "tolerance"), f"{name} tolerance", "tolerance", usual=usual),
        ]
    return {
        "": head,
        "Options": options,
        "Ranges": givens,
        "Parts": parts,
        "Marking": marking,
        "Wording": [text, replace(ask, usual=", ".join(keys)), same],
    }


def section_form(index: int) -> list[Setting]:
    at: Steps = ("section", index)
    return [
        Setting((*at, "title"), "Section title", usual="Part A"),
        Setting((*at, "questions"), "Questions", "numbers", usual="1-3"),
        Setting((*at, "instructions"), "Instructions"),
    ]


def choice_form(index: int) -> list[Setting]:
    hint = "Such as 3 or 4, or for groups 5-6 or 7-8."
    return [
        Setting(("choice", index, "between"), "A choice of questions", "alternatives", hint),
        Setting(("choice", index, "answer"), "How many to answer", "number", usual="1"),
    ]


def regrade_form(exam: Exam) -> Form:
    form = {"": _keys(Marking, ("marking",)) + _keys(Exam, (), ["due"])}
    for n in range(len(exam.questions)):
        own = _keys(QuestionRules, ("question", n), ("tolerance", "drop", "give_to_all"))
        form[str(n + 1)] = [replace(own[0], usual="As the exam's", hint=""), *own[1:]]
    return form


def _keys(table: type[Table], at: Steps, names: Sequence[str] = ()) -> list[Setting]:
    """A key that holds a whole table is left to the file."""
    fields = {name: table.model_fields[name] for name in names or table.model_fields}
    settings = (
        _worded(setting_for((*at, name), field.annotation, field.default), _WORDS)
        for name, field in fields.items()
    )
    return [setting for setting in settings if setting.kind != "toml"]


def _short_first(settings: Iterable[Setting]) -> list[Setting]:
    """Those stand two abreast."""
    return sorted(settings, key=lambda setting: setting.kind not in ("choice", "number", "text"))


def _options(template: Template, at: Steps) -> Iterator[Setting]:
    for name, option in template.options.items():
        setting = setting_for((*at, name), option.annotation, option.default)
        if template.topic != "theory":
            yield setting
        elif name != "topics":
            yield _worded(setting, _OPTION_WORDS)
        elif topics := sorted(path.stem for path in template.file.glob("*.toml")):
            yield replace(setting, kind="several", choices=topics, hint="Tick none for all.")


def _worded(setting: Setting, words: Mapping[str, Mapping[str, Any]]) -> Setting:
    return replace(setting, **words.get(str(setting.steps[-1]), {}))
