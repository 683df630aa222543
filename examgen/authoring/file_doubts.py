"""What a question file may hold, but is more often a slip than meant."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from examgen.authoring.file_givens import FileGivens
from examgen.authoring.own_words import Words
from examgen.authoring.question_tables import QuestionFile
from examgen.files.toml_lines import Steps
from examgen.files.validation import Place
from examgen.problems.derivation import FormulaStep


def file_doubts(givens: FileGivens, tables: Mapping[str, object]) -> Iterator[str]:
    for name, values in givens.file.givens.items():
        if len(values.choices) > 1 and name in givens.known.keys() - givens.used:
            yield (
                f"{Place(givens.path, 'givens', name)}: it differs between papers, but changes no "
                "answer. Use it in a formula or the model, or give it one value."
            )
    for keys in _single_ranges(tables, ()):
        yield (
            f"{Place(givens.path, *keys)}: its step is larger than the range, so every paper gets "
            "its first value. Use a smaller step."
        )


def _single_ranges(held: object, keys: Steps) -> Iterator[Steps]:
    if isinstance(held, dict):
        low, high, step = (held.get(key) for key in ("from", "to", "step"))
        numbers = [x for x in (low, high, step) if isinstance(x, int | float)]
        if len(numbers) == 3 and 0 < numbers[1] - numbers[0] < numbers[2] * (1 - 1e-9):
            yield keys
    inner = dict(enumerate(held)) if isinstance(held, list) else held
    for key, value in inner.items() if isinstance(inner, dict) else ():
        yield from _single_ranges(value, (*keys, key))


def own_words(path: Path, file: QuestionFile, steps: Sequence[FormulaStep]) -> Iterator[Words]:
    yield Words(Place(path, "title"), file.title, "prose")
    yield Words(Place(path, "text"), file.text, "text")
    for name, part in file.parts.items():
        yield Words(Place(path, "parts", name, "description"), part.description, "plain")
    for n, label in enumerate(file.image.labels if file.image else ()):
        yield Words(Place(path, "image", "labels", n), label.text, "label")
    symbols = {step.matrix or step.name: step.symbol for step in steps}  # with a matrix's index
    for n, step in enumerate(file.steps):
        yield Words(Place(path, "step", n, "description"), step.description, "plain")
        yield Words(Place(path, "step", n, "note"), step.note, "prose")
        yield Words(Place(path, "step", n, "symbol"), symbols[step.name], "maths")
        for m, mistake in enumerate(step.mistakes):
            yield Words(Place(path, "step", n, "mistakes", m, "message"), mistake.message, "plain")
