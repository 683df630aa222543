"""The errors that reach the user as a message, without a traceback."""

import re
from collections.abc import Iterable
from difflib import get_close_matches


class ExamgenError(Exception):
    """Something outside the user's input failed: TeX, the disk. Exit status 1."""


class InputError(ExamgenError):
    """The user's input is at fault. Names the file, the place and the remedy. Exit status 2."""


def suggestion(word: str, valid: Iterable[str]) -> str:
    """A sentence that offers the nearest valid word, or else all of them."""
    by_folded = {name.casefold(): name for name in valid}
    if nearest := get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.6):
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    if not by_folded:
        return "There are none to choose from; remove it."
    return f"Choose from: {', '.join(by_folded.values())}."


def comma_remedy(text: str) -> str:
    """For a number with a comma in it, or "". Nothing tells whether 1,500 is 1500 or 1.5."""
    if not (found := re.search(r"(?<![\w.])\d+(?:[,.]\d+)*,\d+(?:\.\d+)?", text)):
        return ""
    number = found[0]
    whole, decimal = number.replace(",", ""), number.replace(".", "").replace(",", ".")
    if not re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d+)?", number):
        single = number.count(",") == 1
        return f"Use a point for decimals: {decimal}." if single else "Leave the commas out."
    if decimal.count(".") > 1 or "." in number:
        return f"Leave the commas out: {whole}."
    return f"If the comma marks thousands, write {whole}. If it marks decimals, write {decimal}."
