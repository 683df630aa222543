"""The list of simulated students, one for each template.

To add a student, put a file in this folder; it is found by itself. thermal.py is an example.

    @student("thermal", {}, {"elements": 3})     # the template, and each set of options to try
    def thermal(paper, sheet):
        k1 = sheet.write("k1", paper["E1"] * paper["A1"] / paper["L1"])
        ...

Solve by textbook formulas, and import nothing from examgen or question_bank.

paper["E1"], paper.get("P3")   a given: in N, m, s and K, or lbf, in, s and degF on a US paper
                               (`us=` names others); deg, rad and % stay as they are
paper.options, paper.parts     all the template's options; the asked parts and their units
sheet.write(name, value)       four figures. Go on with what it RETURNS: it may hold a slip
sheet.displacement(name, u)    the same to three figures
sheet.jot(value)               four figures, for an intermediate value without a name
sheet.route("R", "a", "b")     one of the ways that real students take, at random
sheet.errs("sign_of_load")     whether to make the Mistake of that name here

Try it with `python benchmarks/fairness.py thermal --count 50 --shortfalls 5`. test_students.py
runs a seeded sample of every student.
"""

import importlib
import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_STUDENTS = {}


@dataclass(frozen=True)
class Student:
    template: str
    solve: Callable
    setups: list[tuple[dict, str]]  # options, and the system of units
    us: tuple[str, ...]


def student(template, *options, systems=("SI", "US"), us=("lbf", "in", "s", "degF")):
    def enrol(solve):
        setups = [(own, system) for own in options or [{}] for system in systems]
        _STUDENTS[template] = Student(template, solve, setups, us)
        return solve

    return enrol


@cache
def students():
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if not module.name.startswith("test_"):
            importlib.import_module(f"{__package__}.{module.name}")
    return dict(sorted(_STUDENTS.items()))
