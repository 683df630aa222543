"""Which symbols a notation changes in one question, where a letter may mean something else."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property

from examgen.authoring.instance import Numerical, Verbal
from examgen.problems.figure_words import structure_of
from examgen.quantities.notation import symbol_tex
from examgen.quantities.symbols import Renaming, Swap, Symbol, split

# Texts write these so even where no part or given has the name.
_DISPLACEMENTS = {"u#": "u_#", "ux#": "u_{x#}", "uy#": "u_{y#}"}
_IN_A_PLANE = {"ux#": "u_#", "uy#": "v_#"}
# Textbooks keep these for values at nodes, and u for the displacement between them: du/dx.
_AT_NODES_ONLY = ("d", "q", "Q")
# These mean the same in every topic, so they change even where no part has the name.
_ONE_MEANING = ("K", "N", r"\sigma", r"\varepsilon", r"\xi")
_PLANE_FREEDOMS = {"ux": 1, "ut": 1, "Rx": 1, "uy": 2, "un": 2, "Ry": 2, "Rn": 2}
_ODD_NUMBERS = ("907", "908", "909")


def form_of(name: str) -> str:
    return re.sub(r"\d+", "#", name)


def family(name: str) -> str:
    """That of sigma, sigma# and sigma_exact is sigma."""
    return re.split(r"[\d#_]", name)[0]


class Names:
    """The names in a question, with their usual symbols."""

    def __init__(self, instance: Numerical | Verbal) -> None:
        self.instance = instance
        self.problem = instance.problem if isinstance(instance, Numerical) else None
        self.structure = structure_of(self.problem)
        self.givens = [given.name for given in instance.givens if not isinstance(given.value, str)]
        self.typed = instance.symbols if isinstance(instance, Numerical) else ()

    @cached_property
    def used(self) -> dict[str, Symbol]:
        """Of the steps, the givens and the nodes."""
        if not isinstance(self.instance, Numerical):
            return {}
        names = [*self.instance.exact.values, *self.typed, *self.givens]
        if self.structure:
            model = self.structure.model
            names += [name for dof in range(model.size) for name in model.names(dof)]
        return {name: symbol for name in names if (symbol := self._symbol(name))}

    @cached_property
    def all(self) -> dict[str, Symbol]:
        """With one of each kind that could be asked, such as K_1_1."""
        problem = self.structure or self.problem
        forms = (form.replace("#", "1") for form in (problem.parts if problem else ()))
        return {name: symbol for name in forms if (symbol := self._symbol(name))} | self.used

    def _symbol(self, name: str) -> Symbol | None:
        with suppress(LookupError, ValueError):  # such as the end of an element that is not there
            return split(self.problem.symbol(name) if self.problem else symbol_tex(name))
        return None

    def general(self, form: str) -> Symbol | None:
        """The symbol with # for its numbers."""
        numbers = iter(_ODD_NUMBERS)
        symbol = self._symbol(re.sub("#", lambda _: next(numbers, "1"), form))
        tex = re.sub("|".join(_ODD_NUMBERS), "#", str(symbol or ""))
        return split(tex) if tex and tex.count("#") == form.count("#") else None

    @cached_property
    def in_a_plane(self) -> bool:
        """Whether u and v are a displacement's two components."""
        if isinstance(self.instance, Verbal):
            return bool(re.search(r"(?<![A-Za-z])v_", repr(self.instance.theory)))
        forms = set(map(form_of, self.used))
        return "ux#" in forms or {"u#", "v#"} <= forms

    def freedom(self, form: str) -> tuple[int, int]:
        """Its place among the freedoms of a node, and their number."""
        own = self.structure.model.field.freedoms if self.structure else ()
        for place, freedom in enumerate(own, start=1):
            if family(form) in (freedom.name, freedom.reaction):
                return place, len(own)
        axis = _PLANE_FREEDOMS.get(family(form))
        return (axis, max(2, len(own))) if axis else (1, 1)

    def rule_for(self, name: str, notation: Mapping[str, str]) -> str | None:
        """The line of the notation that names it."""
        if name in self.typed:
            return None
        form = form_of(name)
        plane = self.in_a_plane and not self.structure
        component = {"u#": "ux#", "v#": "uy#"}.get(form) if plane else None
        return next((key for key in (name, component, form) if key in notation), None)


def renaming(names: Names, notation: Mapping[str, str]) -> Renaming:
    new = {key: split(tex) for key, tex in notation.items()}
    named = {name: key for name in names.all if (key := names.rule_for(name, notation))}
    exact = {
        names.all[name]: Swap(Symbol(""), new[key], names.freedom(key)).filled(
            re.findall(r"\d+", name)
        )
        for name, key in named.items()
    }
    families = {family(name) for name in names.all}
    # A line such as "sigma#" speaks for its whole family, and one such as "sigma2" for itself.
    general = [key for key in notation if re.fullmatch(r"[A-Za-z]+(_?#)*(_[ij])?", key)]
    covered = {family(key) for key in general} | {family(n) for n in named if "#" in named[n]}
    others = {
        symbol
        for name, symbol in names.used.items()
        if name in names.typed or (name not in named and family(name) not in covered)
    }
    shared = {symbol.letter for symbol in others}
    swaps: list[Swap] = []
    letters: dict[str, str] = {}
    vectors: dict[str, str] = {}
    for key in sorted(notation, key=lambda key: "#" not in key):
        if not (old := names.general(key)):
            continue
        anywhere = old.letter in _ONE_MEANING and old.letter not in shared
        if not (
            key in named.values() or (key in general and (anywhere or family(key) in families))
        ):
            continue
        whole = key in general and old.letter not in shared
        field = key in (*_DISPLACEMENTS, "rz#", "phi#") and new[key].letter in _AT_NODES_ONLY
        if "#" in key:
            marked = bool(old.below.strip("#,"))  # as u_x is, so that it can be nothing else
            unnumbered = not field and (marked or whole)
            alone = marked and family(key) not in names.all
            swaps.append(Swap(old, new[key], names.freedom(key), unnumbered, alone))
        if whole:
            vectors.setdefault(old.letter, new[key].letter)
            if not field:
                letters.setdefault(old.letter, new[key].letter)
    for key, old in _unnamed(names, notation):
        swap = Swap(old, new[key], names.freedom(key))
        if not any(map(swap.numbers, others)):
            swaps.append(swap)
    if letter := _vector_letter(names, new, named):
        vectors = dict.fromkeys("ud" if names.in_a_plane else "u", letter) | vectors
    changing = {*letters, *(swap.old.letter for swap in swaps)}
    staying = {symbol: symbol for symbol in others if symbol.letter in changing}
    return Renaming(staying | exact, swaps, letters, vectors)


def _vector_letter(names: Names, new: Mapping[str, Symbol], named: Collection[str]) -> str | None:
    """For the vector u, which a beam has too, unless some of its entries are still called u."""
    nodal = [name for name in names.used if form_of(name) in _DISPLACEMENTS]
    if any(name not in named and names.used[name].letter == "u" for name in nodal):
        return None
    own = [new[form].letter for form in map(form_of, nodal) if form in new]
    if own and own[0] in _AT_NODES_ONLY:
        return own[0]
    return new["u#"].letter if "u#" in new else None


def _unnamed(names: Names, notation: Mapping[str, str]) -> Iterator[tuple[str, Symbol]]:
    """Numbered symbols that a question may hold only in its text."""
    if names.in_a_plane:
        yield from ((key, split(tex)) for key, tex in _IN_A_PLANE.items() if key in notation)
    for key in notation:
        if key in _DISPLACEMENTS:
            yield key, split(_DISPLACEMENTS[key])
        elif "#" in key and not names.problem and (old := names.general(key)):
            yield key, old
