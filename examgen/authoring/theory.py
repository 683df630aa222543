"""Templates made from TOML files of choice questions or written ones."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import permutations
from pathlib import Path
from typing import Annotated, Self, TypeVar

from pydantic import Field, model_validator

from examgen.authoring.given import Given
from examgen.authoring.own_words import Words
from examgen.authoring.question import LETTERS, Choice, Theory, Written
from examgen.authoring.template import Template, shipped_bank
from examgen.errors import InputError, suggestion
from examgen.files.validation import Place, Table, Texts, at, read_tables, validate
from examgen.quantities.spelling import as_listed

_BY_POSITION = re.compile(
    r"(?i:\b(?:all|none|both|neither|any|either) of (?:\w+ ){0,2}(?:above|below)(?! the\b))"
    r"|\([a-gA-G]\),? (?:and|or|nor) \([a-gA-G]\)"
    r"|^(?i:(?:both |neither |options )?[a-g](?:, [a-g])* (?:and|nor) [a-g](?: only)?)\.?$"
)


class _Choice(Table):
    name: str
    text: str
    right: Annotated[Texts, Field(min_length=1)]
    wrong: Annotated[Texts, Field(min_length=1)]
    explanation: str = ""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        options = self.right + self.wrong
        if twice := [option for option in options if options.count(option) > 1]:
            raise ValueError(f"'{twice[0]}' stands twice among its options. Remove one.")
        if len(options) > len(LETTERS):
            raise ValueError(f"give at most {len(LETTERS)} options.")
        return self


class _Point(Table):
    marks: Annotated[Decimal, Field(gt=0)]
    reason: Annotated[str, Field(alias="for")]


class _Written(Table):
    elsewhere = "Its marks are those of its scheme."

    name: str
    text: str
    answer: str = ""
    scheme: tuple[_Point, ...] = ()

    @property
    def marks(self) -> Decimal:
        return sum((point.marks for point in self.scheme), Decimal(0))


class _Stock(Table):
    elsewhere = "Marks are set in the exam file."

    title: str = ""
    choice: tuple[_Choice, ...] = ()
    written: tuple[_Written, ...] = ()


Item = TypeVar("Item", _Choice, _Written)


def theory_template(name: str, path: Path, files: Sequence[Path]) -> Template:
    """Each file is a topic."""
    stocks = {file.stem: validate(_Stock, read_tables(file), file) for file in files}
    choices = {topic: stock.choice for topic, stock in stocks.items() if stock.choice}
    written = {topic: stock.written for topic, stock in stocks.items() if stock.written}
    items = [
        (Place(file, kind, n), item)
        for kind in ("choice", "written")
        for file in files
        for n, item in enumerate(getattr(stocks[file.stem], kind))
    ]
    if bool(choices) == bool(written):
        raise InputError(
            f"{items[-1][0] if items else path}: give [[choice]] tables or [[written]] ones, and "
            "not both. Each kind needs a file of its own."
        )
    first: dict[str, Place] = {}
    for place, item in items:
        if first.setdefault(item.name, place) is not place:
            line = at(place.file, *place.keys, "name")
            raise InputError(f"{line}: two questions are named '{item.name}'. Rename one.")
    title = next((stock.title for stock in stocks.values() if stock.title), "")
    usual, marks = ("Concepts", 2) if choices else ("Theory", 4)
    build = _choices(choices) if choices else _written(written)
    own = items if path.parent != shipped_bank() else []
    words = tuple(each for place, item in own for each in _words(place, item))
    doubts = (d for place, item in own if isinstance(item, _Choice) for d in _doubts(place, item))
    return Template(
        name, title or usual, "theory", Decimal(marks), build, path,
        warnings=tuple(doubts), words=words,
    )  # fmt: skip


def _doubts(place: Place, item: _Choice) -> Iterator[str]:
    """Options that take the order in which they are printed to be fixed."""
    for key, options in (("right", item.right), ("wrong", item.wrong)):
        for n, option in enumerate(options):
            own = Place(place.file, *place.keys, key, n)
            if _BY_POSITION.search(option):
                yield (
                    f"{own}: options are shuffled, so '{option}' points at others on each paper. "
                    "Write 'None of these', or list every true option under 'right'."
                )
            elif re.fullmatch(r"\(?[a-gA-G][).]?", option) and min(map(len, item.wrong)) > 3:
                yield (
                    f"{own}: '{option}' is printed as an option. Write the words of the right "
                    "option here, and leave them out of 'wrong'."
                )


def _words(place: Place, held: object) -> Iterator[Words]:
    if isinstance(held, str):
        yield Words(place, held, "prose")
    elif isinstance(held, Table | tuple):
        inner = held.model_dump(by_alias=True) if isinstance(held, Table) else dict(enumerate(held))
        yield from _words(place, inner)
    elif isinstance(held, dict):
        for key, value in held.items():
            yield from _words(Place(place.file, *place.keys, key), value)


def _choices(stock: Mapping[str, Sequence[_Choice]]) -> Callable[..., Theory]:
    def build(
        given: Given, *, topics: Texts = (), count: Annotated[int, Field(ge=1)] = 1
    ) -> Theory:
        unused = _on_topics(stock, topics)
        if count > len(unused):
            raise InputError(f"options.count is {count}, but there are {len(unused)} questions.")
        items = []
        for n in range(1, count + 1):
            item = _take(given, f"item{n}", unused, _on_topics(stock, ()))
            options = item.right + item.wrong
            orders = ["".join(order) for order in permutations(LETTERS[: len(options)])]
            order = given.pick(f"order{n}", orders)
            if order not in orders:
                raise InputError(f"'{item.name}' no longer has {len(order)} options.")
            shuffled = [options[LETTERS.index(letter)] for letter in order]
            items.append(Choice(item.name, item.text, shuffled, item.right, item.explanation))
        return Theory(items)

    return build


def _written(stock: Mapping[str, Sequence[_Written]]) -> Callable[..., Theory]:
    def build(
        given: Given,
        *,
        topics: Texts = (),
        text: str = "",
        answer: str = "",
        scheme: tuple[_Point, ...] = (),
    ) -> Theory:
        if text:
            points = [(point.marks, point.reason) for point in scheme]
            return Theory([Written("", text, answer, points)])
        if answer or scheme:
            raise InputError("options.answer and options.scheme need options.text. Add it.")
        items = _on_topics(stock, topics)
        # Those written for the nearest number of marks ask for the right amount of work.
        distance = {name: abs(item.marks - (given.marks or 0)) for name, item in items.items()}
        nearest = min(distance.values())
        suitable = {name: item for name, item in items.items() if distance[name] == nearest}
        item = _take(given, "item", suitable, _on_topics(stock, ()))
        points = [(point.marks, point.reason) for point in item.scheme]
        return Theory([Written(item.name, item.text, item.answer, points)])

    return build


def _on_topics(stock: Mapping[str, Sequence[Item]], topics: Sequence[str]) -> dict[str, Item]:
    topics = [as_listed(topic, stock) for topic in topics]
    for topic in topics:
        if topic not in stock:
            raise InputError(f"options.topics: there is no '{topic}'. {suggestion(topic, stock)}")
    return {item.name: item for topic in topics or stock for item in stock[topic]}


def _take(given: Given, name: str, unused: dict[str, Item], every: Mapping[str, Item]) -> Item:
    chosen = given.pick(name, list(every if given.is_set(name) else unused))
    if chosen not in every:
        raise InputError(f"The question '{chosen}' is no longer in the bank.")
    unused.pop(chosen, None)
    return every[chosen]
