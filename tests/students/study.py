"""Simulated students sit accepted variants, and their marks show how fair the marking is.

enrolment.py says how to add one.
"""

import inspect
import math
from functools import cache
from random import Random

from examgen.exam.file import Exam
from examgen.marking.rules import POWER_OF_TEN, SIGN
from examgen.reading.answers import Entry, read_answers
from examgen.records import record
from examgen.variants.draw import Drawer
from examgen.variants.plan import ExamSetup
from examgen.variants.survey import survey
from examgen.workflow.grading.marker import Marker
from tests.students import gaming, misreading
from tests.students.findings import Findings
from tests.students.sheet import Paper, Sheet

_PASSED_AROUND = 8  # papers of each setup
_CLASSMATES = 5  # whose papers show a gaming student what values are typical
_ATTEMPTS = 3  # sound ones, and ones with a slip, at each variant
_TWINS = 300  # attempts at finding another slip that gives the same answers


class Hall:
    """A one-question exam, which draws variants and marks typed answers."""

    def __init__(self, student, options, system, seed):
        self.student = student
        self.label = f"{student.template} {options} {system}"
        self.bases = student.us if system == "US" else ("N", "m", "s", "K")
        question = {"template": student.template, "options": options}
        exam, strict = (
            Exam.model_validate({"title": "Study", "units": system, "question": [question | own]})
            for own in ({}, {"follow_through": 0})
        )
        setup = ExamSetup(exam, self.label)
        self.markers = {True: Marker(exam, setup), False: Marker(strict, setup)}
        self.plan = setup.plan(1)
        self.drawer = Drawer(setup, seed, {(1, 0): survey(self.plan).standard})
        self.judge = self.drawer.judge(1, 0)
        parameters = inspect.signature(self.plan.template.build).parameters
        self.options = {name: own.default for name, own in list(parameters.items())[1:]} | options


class Desk:
    """One accepted variant, and all the attempts at it."""

    def __init__(self, hall, number, findings):
        self.hall = hall
        self.findings = findings
        self.random = Random(f"{hall.drawer.seed}|{hall.label}|{number}")
        instance = next(hall.drawer.fair_draws(hall.judge, str(number)))
        self.variant = hall.plan.variant(instance)
        self.titles = {m.name: m.title for m in (*instance.exact.pitfalls, SIGN, POWER_OF_TEN)}
        self.keys = {key.part: key for key in self.variant.keys}
        self.non_zero = [part for part, key in self.keys.items() if key.value not in (0, "0")]
        self.givens = givens = [
            (given.name, given.value, given.unit) for given in self.variant.givens
        ]
        units = {part: key.unit for part, key in self.keys.items()}
        in_symbols = any(key.kind == "formula" for key in self.variant.keys)
        self.paper = Paper(givens, hall.options, units, hall.bases, in_symbols)

    def attempt(self, habit, routes=None, paper=None, **faults):
        sheet = Sheet(paper or self.paper, self.random, habit, **faults)
        sheet.routes |= routes or {}
        self.hall.student.solve(sheet.paper, sheet)
        return sheet

    def mark(self, typed, follow_through=True):
        entries = {(1, part): Entry(self.keys[part], typed[part], "", "", 1) for part in typed}
        paper = record.Paper(record.Student("S"), "", "S", (self.variant,))
        parts, changed = self.hall.markers[follow_through].mark(paper, read_answers(entries, None))
        assert not changed
        return parts

    def note(self, measure, passed, sheet, parts=(), fault="", mistake=""):
        self.findings.add(measure, passed, self.story(sheet, parts, fault or mistake), mistake)

    def story(self, sheet, parts, fault):
        def story():
            marked = {part.key.part: f"{part.status} {part.note}" for part in parts}
            lines = [
                f"{self.hall.label}: {fault} {sheet.habit} {sheet.routes}",
                " ".join(f"{given.name}={given.value}" for given in self.variant.givens),
                *(
                    f"{part} = {sheet.typed.get(part)}, key {key.value} {marked.get(part, '')}"
                    for part, key in self.keys.items()
                ),
            ]
            return "\n    ".join(lines)

        return story

    def check_keys(self):
        sheet = self.attempt("exact")
        self.note("keys", self.reproduces_keys(sheet), sheet)
        return sheet

    def sound_work(self):
        sheet = self.attempt("rounds")
        parts = self.mark(sheet.typed, follow_through=False)
        self.note("sound", not _lost(parts), sheet, parts)

    def one_slip(self):
        part, random = self.random.choice(self.non_zero), self.random
        slight = 1 + random.choice((-1, 1)) * random.uniform(0.03, 0.3)
        factor = random.choice((-1, 0.1, 10, 1000, 0.5, 2, slight, slight, slight, slight))
        habit = random.choice(("rounds", "calculator"))
        faults = {"slip": (part, lambda value: value * factor)}
        if not (exact := self.faulty_attempt({}, **faults)):
            return
        sheet = self.attempt(habit, exact.routes, **faults)
        parts, fault = self.mark(sheet.typed), f"{part} times {factor:.3g}"
        lost = _lost(parts)
        alike = lost != [part] and len(lost) == 1 and self.could_have_slipped(lost[0], exact)
        self.note("slip", lost == [part] or alike, sheet, parts, fault)
        self.findings.add("alike", alike, None)
        self.note("unnamed", not self.falsely_named(parts, exact, factor), sheet, parts, fault)
        if factor == -1:
            self.note_mistake(SIGN.name, sheet, parts, fault)
        elif factor in (0.1, 10, 1000) and not self.paper.in_symbols:
            self.note_mistake(POWER_OF_TEN.name, sheet, parts, fault)

    def falsely_named(self, parts, slipped, factor):
        """Doubling a triangle's area is the mistake of that name, so that is not false."""
        named = {title for part in parts for title in part.mistakes}
        named -= {SIGN.title} if factor == -1 else set()
        named -= {POWER_OF_TEN.title} if factor in (0.1, 10, 1000) else set()
        for mistake in slipped.pitfalls if named else ():
            twin = self.faulty_attempt(slipped.routes, mistake=mistake)
            if twin and _same_values(twin, slipped):
                named -= {self.titles.get(mistake)}
        return named

    def faulty_attempt(self, routes, **faults):
        """Unrounded. None if the fault leaves no solution, and so no answers to hand in."""
        try:
            return self.attempt("exact", routes, **faults)
        except ZeroDivisionError:
            return None

    def could_have_slipped(self, part, sheet):
        """Whether a slip in this other part, by other routes, gives the very same answers.

        If R1 and R3 are both wrong but balance the load, nobody can tell which came first.
        """
        slip = (part, lambda _: sheet.values[part])
        for _ in range(_TWINS):
            twin = self.faulty_attempt({}, slip=slip)
            if twin and _same_values(twin, sheet):
                return True
        return False

    def mistakes(self, exact):
        for mistake in sorted(exact.pitfalls):
            wrong = self.faulty_attempt(exact.routes, mistake=mistake)
            # Swapping sine and cosine at 45 degrees, say, is no mistake at all.
            if wrong and not self.reproduces_keys(wrong):
                sheet = self.attempt("rounds", wrong.routes, mistake=mistake)
                self.note_mistake(mistake, sheet, self.mark(sheet.typed))

    def reproduces_keys(self, sheet):
        return all(_agrees(sheet.typed.get(part), key) for part, key in self.keys.items())

    def note_mistake(self, mistake, sheet, parts, fault=""):
        named = any(self.titles.get(mistake) in part.mistakes for part in parts)
        self.note("loses", bool(_lost(parts)), sheet, parts, fault, mistake)
        self.note("named", named, sheet, parts, fault, mistake)

    def guesses(self):
        random = self.random
        constant = random.choice(("1", "-1", "2", "0.5", "10", "100", "1000", _any_number(random)))
        for kind, typed in {
            "zeros": dict.fromkeys(self.keys, "0"),
            "constants": dict.fromkeys(self.keys, constant),
            "random numbers": {part: _any_number(random) for part in self.keys},
        }.items():
            for part in self.mark(typed):
                if part.key.part in self.non_zero:
                    self.findings.tried["guess", kind] += float(part.key.marks)
                    self.findings.passed["guess", kind] += float(part.key.marks - part.marks)
                    if part.marks:
                        story = f"{self.hall.label}: {typed}: {part.key.part} {part.status}"
                        self.findings.shortfalls.append(("guess", f"{story} {part.note}"))

    def misreadings(self):
        for _ in range(_ATTEMPTS):
            self.one_cause("misread", misreading.misread(self.givens, self.random))
            self.one_cause("unit", misreading.unit_slip(self.givens, self.random))

    def one_cause(self, measure, changes):
        """Sound work from these givens, in place of the paper's."""
        givens = [(name, changes.get(name, value), unit) for name, value, unit in self.givens]
        own = self.paper
        paper = Paper(givens, own.options, own.parts, self.hall.bases, own.in_symbols)
        try:
            sheet = self.attempt(self.random.choice(("rounds", "calculator")), paper=paper)
        except (ArithmeticError, ValueError, TypeError):
            return  # Such numbers have no solution, which would send the student back to the paper.
        parts = self.mark(sheet.typed)
        wrong = [part for part in parts if part.status != "correct"]
        if not changes or not wrong:
            return
        kept = float(sum(part.marks for part in parts) / self.variant.marks)
        self.findings.add_marks(measure, kept, self.story(sheet, parts, changes))
        self.note("charged", kept < 1, sheet, parts, str(changes))
        if len(wrong) > 1:
            told = any("are right for" in part.note or part.mistakes for part in parts)
            self.note("told", told, sheet, parts, str(changes))

    def games(self):
        """Some other papers, and their keys, have been passed around."""
        others = (f"classmate {n}" for n in self.random.sample(range(_PASSED_AROUND), _CLASSMATES))
        classmates = [_classmate(self.hall, other) for other in others]
        right = [desk.attempt("rounds") for desk in classmates]
        blind = [("another paper's key", right[0]), *gaming.sheets(classmates[0], right)]
        for measure, sheets in (("invented", gaming.sheets(self, right)), ("blind", blind)):
            for strategy, sheet in sheets:
                parts = self.mark(sheet.typed)
                withheld = 1 - gaming.earned_by_wrong_answers(parts)
                self.findings.add_marks(
                    measure, withheld, self.story(sheet, parts, strategy), strategy
                )


@cache
def _classmate(hall, name):
    return Desk(hall, name, None)


def study(student, count, seed="study", games_every=0):
    """`count` accepted variants, shared evenly among the student's setups.

    Without `games_every`, nobody misreads or games.
    """
    findings = Findings(count)
    halls = [Hall(student, *setup, seed) for setup in student.setups[:count]]
    for number in range(count):
        desk = Desk(halls[number % len(halls)], number, findings)
        desk.mistakes(desk.check_keys())
        for _ in range(_ATTEMPTS):
            desk.sound_work()
            desk.one_slip()
        desk.guesses()
        if games_every:
            desk.misreadings()
        # A gaming student hands in twenty sheets, so fewer variants are enough.
        if games_every and (number // len(halls) + number % len(halls)) % games_every == 0:
            desk.games()
    return findings


def _same_values(first, second):
    return all(
        math.isclose(first.values[name], value, rel_tol=1e-6, abs_tol=1e-14)
        for name, value in second.values.items()
    )


def _lost(parts):
    return [part.key.part for part in parts if part.marks < part.key.marks]


def _any_number(random):
    return f"{random.choice((-1, 1)) * 10 ** random.uniform(-3, 5):.3g}"


def _agrees(typed, key):
    if typed is None:
        return False
    if key.kind == "number":
        return abs(float(typed) - key.number) <= 1e-7 * (abs(key.number) or key.scale or 1)
    point = {symbol: math.sqrt(n + 2.1) for n, symbol in enumerate(key.allowed)}
    own, stored = (
        eval(text, {"sqrt": math.sqrt, "pi": math.pi}, point) for text in (typed, key.value)
    )
    return math.isclose(own, stored, rel_tol=1e-7, abs_tol=1e-12)
