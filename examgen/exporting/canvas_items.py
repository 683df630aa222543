"""One question in the QTI 1.2 that Canvas imports."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement

from examgen.errors import InputError
from examgen.exporting.markup import Page, described, maths, prose, small_print
from examgen.exporting.quiz import Calculation, Item, Selection, Slot, tolerance_sentence
from examgen.quantities.notation import number_tex, plain
from examgen.quantities.units import unit_tex
from examgen.records.record import Key

_STEP = Decimal("0.0001")  # Canvas rounds what is typed to this
_LEAST_TOLERANCE = 10 * _STEP  # at 1 %, an answer of four figures is then never rounded
_LONGEST_TEXT = 16_000  # Canvas replaces a text of over 16 384 characters, counting its own links
_RESPONSE = "response1"
_TYPING = (
    "Type the number alone, with its sign, to four significant figures, with no unit, fraction or "
    "thousands separator. Use the decimal mark of this site's language, which in English is a "
    "point."
)


@dataclass(frozen=True, slots=True)
class Asked:
    """The one part that an item asks, as a multiple of 10**power of its unit."""

    key: Key
    power: int

    @property
    def limits(self) -> tuple[Decimal, Decimal]:
        """The paper's, but never so close that the key itself is rounded out of them."""
        value, tolerance = (
            Decimal(plain(amount)).scaleb(-self.power)
            for amount in (self.key.number, self.key.tolerance)
        )
        margin = max(tolerance, _STEP / 2)
        return value - margin, value + margin


def power_for(keys: Sequence[Key]) -> int:
    """0, -3, -6, ...: the first at which every tolerance is well above Canvas's rounding."""
    margins = [Decimal(plain(key.tolerance or abs(key.number) / 100)) for key in keys]
    least, power = min(filter(None, margins), default=_LEAST_TOLERANCE), 0
    while least.scaleb(-power) < _LEAST_TOLERANCE:
        power -= 3
    return power


def add(parent: Element, path: str, content: str | None = None, /, **attributes: str) -> Element:
    """New elements, each inside the last. The content and attributes go to the innermost."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = content
    parent.attrib.update(attributes)
    return parent


def item_xml(item: Item, asked: Asked | None, slot: Slot, page: Page) -> Element:
    statement, solution = page.blocks(item.statement), page.blocks(item.solution)
    if isinstance(item, Calculation) and asked:
        statement += _request(item, asked)
        solution = _answer(asked) + solution
    if len(statement) > _LONGEST_TEXT:
        raise InputError(
            f"{slot.label} takes {len(statement)} characters as a web page, and Canvas discards a "
            f"question of more than about {_LONGEST_TEXT}. Shorten it, or add `drop = true` to it "
            "in a copy of the exam file and name that with --exam."
        )
    element = Element("item", title=slot.label)
    fields = add(element, "itemmetadata/qtimetadata")
    for label, entry in (("question_type", _kind(item)), ("points_possible", plain(slot.marks))):
        field = add(fields, "qtimetadatafield")
        add(field, "fieldlabel", label)
        add(field, "fieldentry", entry)
    presentation, marking = add(element, "presentation"), add(element, "resprocessing")
    _add_html(presentation, statement)
    add(
        marking, "outcomes/decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100"
    )
    always = add(marking, "respcondition", **{"continue": "Yes"})
    add(always, "conditionvar/other")
    add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    if isinstance(item, Selection):
        _add_options(presentation, _full_marks(marking), item)
    else:
        _add_box(presentation, marking, asked)
    _add_html(add(add(element, "itemfeedback", ident="general_fb"), "flow_mat"), solution)
    return element


def _kind(item: Item) -> str:
    if isinstance(item, Selection):
        return "multiple_choice_question" if len(item.right) == 1 else "multiple_answers_question"
    return "numerical_question" if isinstance(item, Calculation) else "essay_question"


def _request(item: Calculation, asked: Asked) -> str:
    key, unit = asked.key, unit_tex(asked.key.unit)
    wanted = described(key)
    example = ""
    if asked.power:
        scaled = rf"10^{{{asked.power}}}" + rf"\,{unit}" * bool(unit)
        wanted += prose(f", **as a multiple of** ${scaled}$")
        example = prose(rf" For example, for $12.35\times{scaled}$ type 12.35.")
    elif unit:
        wanted += f", in {maths(unit)}"
    lead = "Enter only this result" if len(item.keys) > 1 else "Enter"
    rules = small_print(f"{_TYPING} {tolerance_sentence(item.within, [key])}", item.conventions)
    return f"\n<p><strong>{lead}:</strong> {wanted}.{example}</p>\n{rules}"


def _answer(asked: Asked) -> str:
    """The solution boxes every part, in the paper's units."""
    typed = maths(number_tex(asked.key.number / 10.0**asked.power))
    return f"<p>The number to enter was {typed}.</p>\n"


def _add_html(parent: Element, html: str) -> None:
    add(parent, "material/mattext", f"<div>{html}</div>", texttype="text/html")


def _full_marks(marking: Element) -> Element:
    """The condition that earns the marks. Canvas gives them all for any, so there is only one."""
    condition = add(marking, "respcondition", **{"continue": "No"})
    test = add(condition, "conditionvar")
    add(condition, "setvar", "100", varname="SCORE", action="Set")
    return test


def _add_box(presentation: Element, marking: Element, asked: Asked | None) -> None:
    response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    box = add(response, "render_fib")
    add(box, "response_label", ident="answer1")
    if asked is None:
        add(add(marking, "respcondition", **{"continue": "No"}), "conditionvar/other")
        return
    box.set("fibtype", "Decimal")
    # Canvas reads only one limit of the form with an exact value, and vargt as a precision.
    test = _full_marks(marking)
    for tag, limit in zip(("vargte", "varlte"), asked.limits, strict=True):
        add(test, tag, plain(limit, 28), respident=_RESPONSE)


def _add_options(presentation: Element, test: Element, item: Selection) -> None:
    single = len(item.right) == 1
    number = "Single" if single else "Multiple"
    response = add(presentation, "response_lid", ident=_RESPONSE, rcardinality=number)
    options = add(response, "render_choice")
    test = test if single else add(test, "and")
    for n, option in enumerate(item.options, start=1):
        _add_html(add(options, "response_label", ident=str(n)), prose(option))
        if option in item.right or not single:
            path = "varequal" if option in item.right else "not/varequal"
            add(test, path, str(n), respident=_RESPONSE)
