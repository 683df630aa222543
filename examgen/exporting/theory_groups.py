"""Sharing out theory questions, so that independent draws never give a student one twice."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

from examgen.exporting.quiz import Calculation, Item, Selection, Slot


def without_repeats(slots: Sequence[Slot]) -> list[Slot]:
    """Each theory question once, in one of the slots that drew it."""
    offers = [{_identity(item): item for item in slot.items} for slot in slots]
    # The slots' first items come from one paper, and so differ. With them no slot is empty.
    hands = [[slot.items[0]] for slot in slots]
    taken = {_identity(slot.items[0]) for slot in slots}
    for identity in dict.fromkeys(identity for offer in offers for identity in offer):
        if identity not in taken:
            bidders = [n for n, offer in enumerate(offers) if identity in offer]
            neediest = min(bidders, key=lambda n: (slots[n].spare, len(hands[n])))
            hands[neediest].append(offers[neediest][identity])
    return [replace(slot, items=hand) for slot, hand in zip(slots, hands, strict=True)]


def _identity(item: Item) -> Hashable:
    if isinstance(item, Calculation):
        return id(item)
    return repr(item.statement), tuple(item.options) if isinstance(item, Selection) else ()
