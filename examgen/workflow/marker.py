"""Marking a batch of papers against the models that they were drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from examgen.authoring.instance import Numerical
from examgen.exam.file import Exam
from examgen.marking.question import Policy, Solver, mark_question
from examgen.problems.sample_points import POINTS
from examgen.records.record import Paper, Variant
from examgen.records.results import Answer, MarkedPart, PartId
from examgen.variants.plan import ExamSetup, Instance

AnsweredPaper = tuple[Paper, Mapping[PartId, Answer]]


@dataclass(frozen=True)
class Marker:
    """`exam` holds the marking rules, and `setup` the templates."""

    exam: Exam
    setup: ExamSetup

    def load_templates(self) -> None:
        for number, question in enumerate(self.setup.exam.questions, start=1):
            for source in range(len(question.sources)):
                self.setup.plan(number, source)

    def mark_batch(self, batch: Sequence[AnsweredPaper]) -> list[tuple[list[MarkedPart], set[int]]]:
        return [self.mark(*answered) for answered in batch]

    def mark(
        self, paper: Paper, answers: Mapping[PartId, Answer]
    ) -> tuple[list[MarkedPart], set[int]]:
        """The marked parts, and the questions whose templates have changed."""
        parts, changed = [], set()
        for variant in paper.variants:
            instance = self.setup.as_issued(variant)
            if instance is None:
                changed.add(variant.number)
            own = {part: answer for (n, part), answer in answers.items() if n == variant.number}
            policy = Policy(self.exam.follow_through(variant.number), self.exam.marking.mistakes)
            parts += mark_question(variant, own, policy, self._solvers(variant, instance))
        return parts, changed

    def _solvers(self, variant: Variant, instance: Instance | None) -> list[Solver]:
        if not isinstance(instance, Numerical):
            return []
        sizes = {part: size for part, (_, size) in instance.answer_units.items()}
        plan = self.setup.plan(variant.number, variant.source)
        others = [plan.replay(variant.givens, point) for point in POINTS[1:] if instance.symbols]
        return [
            Solver(i.problem.work, sizes) for i in (instance, *others) if isinstance(i, Numerical)
        ]
