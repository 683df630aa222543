"""Putting one symbol for another in LaTeX maths, in particular cases and in general formulas."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_ARGUMENT = rf"\s*(?:{_GROUP}|\\[A-Za-z]+(?:{_GROUP})?|[^\s{{}}\\_^])"
_SCRIPT = rf"'|[_^]{_ARGUMENT}"
# Units and words, and what marks another symbol: a subscript, a transpose, an element's number.
_NO_SYMBOL = (
    rf"\\(?:text\w*|math(?:rm|it|cal|sf|bb)|mbox|operatorname|begin|end){_ARGUMENT}"
    rf"|_{_ARGUMENT}|\^(?:T|\{{T\}}|\{{\(\w+\)\}})|\\[A-Za-z]+|\\."
)
_VECTOR = r"\\(?:mathbf|boldsymbol|bm)\s*\{(?P<bold>\\?[A-Za-z]+)\}|\\\{(?P<braced>[A-Za-z])\\\}"
_INDEX = r"(\d+|[ijkmn](?:[+-]1)?)"
# Light type for the vector, as in Ku = F.
_PLAIN_VECTOR = re.compile(r"[KB](?:\(\w\))?(?:\s|\\,)*u(?![_A-Za-z])|(?<![A-Za-z])u(?:\^\{?T|_e)")
_ENDS_IN_COMMAND = re.compile(r"\\[A-Za-z]+$")
_IN_PROSE = re.compile(r"\\\$|\$((?:[^$\\]|\\.)+)\$", re.DOTALL)


class Symbol(NamedTuple):
    """Such as u, ', x2 and (1). In a rule, # stands for a number and @ for a freedom's."""

    letter: str
    primes: str = ""
    below: str = ""
    above: str = ""

    def __str__(self) -> str:
        scripts = (("^", self.above), ("_", self.below))
        return self.letter + self.primes + "".join(f"{at}{{{s}}}" for at, s in scripts if s)


@lru_cache(maxsize=4096)
def split(tex: str) -> Symbol:
    found = re.fullmatch(rf"(.*?)((?:{_SCRIPT})*)", tex.strip(), re.DOTALL)
    assert found
    scripts = {s[0]: s[1:].strip() for s in re.findall(_SCRIPT, found[2])}
    below, above = (s[1:-1] if s[:1] == "{" else s for s in (scripts.get(at, "") for at in "_^"))
    primes = "'" * re.findall(_SCRIPT, found[2]).count("'")
    return Symbol(found[1].strip(), primes, below, above)


def bold(letter: str) -> str:
    return rf"\mathbf{{{letter}}}" if letter.isalpha() else rf"\boldsymbol{{{letter}}}"


@dataclass(frozen=True)
class Swap:
    old: Symbol
    new: Symbol
    freedom: tuple[int, int] = (1, 1)  # it is the first of one at each node, for @
    unnumbered: bool = False  # whether it also holds without a number, as for u_x
    alone: bool = False  # whether it does so where the symbol is a whole formula

    def numbers(
        self, symbol: Symbol, nodal: bool = False, alone: bool = False
    ) -> tuple[list[str], str] | None:
        """What stands for each #, and any remark after a comma, if this is the old symbol."""
        old = self.old
        if symbol.letter != old.letter:
            return None
        scripts = f"{symbol.above if old.above else ''}|{symbol.below}"
        if found := re.fullmatch(_pattern(f"{old.above}|{old.below}"), scripts):
            return list(found.groups()[:-1]), found.groups()[-1]
        bare = self.unnumbered or nodal or (self.alone and alone)
        if bare and scripts == f"|{old.below.replace('#', '').strip(',')}":
            return ["i" if nodal or "@" in str(self.new) else ""], ""
        return None

    def filled(self, numbers: Sequence[str]) -> Symbol:
        rest = iter(numbers)
        freedom = _freedom(numbers[0], *self.freedom) if numbers else ""
        # A number's place is found in the order in which they are set: above, then below.
        letter, above, below = (
            re.sub("#", lambda _: next(rest, ""), part).replace("@", freedom)
            for part in (self.new.letter, self.new.above, self.new.below)
        )
        return Symbol(letter, self.new.primes, _trimmed(below), "" if above == "()" else above)


def _trimmed(below: str) -> str:
    """Without the comma or space that stood beside a number which is not there."""
    return re.sub(r"^\\?,|\\?,$", "", below)


@lru_cache(maxsize=256)
def _pattern(scripts: str) -> str:
    """K_{12} is K_{1,2}, and u_{3,free} is a u_3."""
    return re.escape(scripts).replace(r"\#", _INDEX).replace(",", ",?") + "(,.*|)"


def _freedom(node: str, place: int, count: int) -> str:
    if node.isdigit():
        return str(count * (int(node) - 1) + place)
    if count == 1:
        return node
    return f"{count}{node if len(node) == 1 else f'({node})'}" + f"-{count - place}" * (
        place < count
    )


@dataclass(frozen=True)
class Renaming:
    """All at once, so that two symbols can change places. The earlier fields come first."""

    exact: Mapping[Symbol, Symbol]
    swaps: Sequence[Swap]
    letters: Mapping[str, str]  # whatever their scripts
    vectors: Mapping[str, str]  # letters in bold

    def prose(self, prose: str, nodal: bool = False) -> str:
        def put(found: re.Match[str]) -> str:
            if found[1] == "u" and "u" in self.vectors and _PLAIN_VECTOR.search(prose):
                return f"${self.vectors['u']}$"
            return f"${self.maths(found[1], nodal)}$" if found[1] else found[0]

        return _IN_PROSE.sub(put, prose)

    def maths(self, tex: str, nodal: bool = False) -> str:
        """With `nodal`, a symbol without a number stands for its value at any node."""
        vector = self.vectors.get("u") if _PLAIN_VECTOR.search(tex) else None

        def put(found: re.Match[str]) -> str:
            if new := self.vectors.get(found["bold"] or found["braced"]):
                return rf"\{{{new}\}}" if found["braced"] else bold(new)
            if not found["symbol"]:
                return found[0]
            old = split(found[0])
            new = self._renamed(old, nodal, found[0] == tex.strip())
            if vector and old.letter == "u" and old.below in ("", "e"):
                new = str(old._replace(letter=vector))
            if new == str(old):
                return found[0]
            before, after = tex[: found.start()], tex[found.end() :][:1]
            if before.endswith("^"):
                return f"{{{new}}}"
            # No letter may run on from a command.
            new = f" {new}" if _ENDS_IN_COMMAND.search(before) else new
            return f"{new} " if after.isalpha() and _ENDS_IN_COMMAND.search(new) else new

        return self._symbols.sub(put, tex)

    @cached_property
    def _symbols(self) -> re.Pattern[str]:
        letters = {
            *self.letters,
            *(s.letter for s in self.exact),
            *(s.old.letter for s in self.swaps),
        }
        each = "|".join(
            re.escape(letter) + "(?![A-Za-z])" * bool(_ENDS_IN_COMMAND.search(letter))
            for letter in sorted(letters, key=len, reverse=True)
        )
        return re.compile(rf"(?P<symbol>{each or '(?!)'})(?:{_SCRIPT})*|{_VECTOR}|{_NO_SYMBOL}")

    def _renamed(self, symbol: Symbol, nodal: bool, alone: bool) -> str:
        if symbol in self.exact and not nodal:
            return str(self.exact[symbol])
        plain = Symbol(symbol.letter, "", symbol.below)
        if plain in self.exact and not nodal and not symbol.above.startswith("("):
            return _marked(self.exact[plain], symbol.primes, symbol.above)
        for swap in self.swaps:
            if found := swap.numbers(symbol, nodal, alone):
                new = swap.filled(found[0])
                new = new._replace(below=_trimmed(new.below + found[1]))
                return _marked(new, symbol.primes, "" if swap.old.above else symbol.above)
        return str(symbol._replace(letter=self.letters.get(symbol.letter, symbol.letter)))


def _marked(symbol: Symbol, primes: str, power: str) -> str:
    symbol = symbol._replace(primes=symbol.primes + primes)
    if power and (symbol.above or not re.fullmatch(r"\\?[A-Za-z]+(\{.*\})?", symbol.letter)):
        return f"({symbol})^{{{power}}}"
    return str(symbol._replace(above=power or symbol.above))
