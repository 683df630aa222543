"""Marking a batch of papers against the models that they were drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from examgen.authoring.instance import Numerical
from examgen.exam.file import Exam
from examgen.marking.attempt import Solve
from examgen.marking.credit import Policy
from examgen.marking.paper_model import PaperModel
from examgen.marking.question import mark_question
from examgen.problems.sample_points import POINTS
from examgen.records.record import GivenValue, Paper, Variant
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
            rules = self.exam.marking
            share = self.exam.follow_through(variant.number)
            policy = Policy(share, rules.unexplained, rules.mistakes)
            parts += mark_question(variant, own, policy, self._model(variant, instance))
        return parts, changed

    def _model(self, variant: Variant, instance: Instance | None) -> PaperModel | None:
        if not isinstance(instance, Numerical):
            return None
        plan = self.setup.plan(variant.number, variant.source)

        def build(givens: Sequence[GivenValue], point: int) -> Solve:
            other = plan.replay(givens, point)
            assert isinstance(other, Numerical)
            return other.problem.work

        sizes = {part: size for part, (_, size) in instance.answer_units.items()}
        points = POINTS if instance.symbols else POINTS[:1]
        return PaperModel(variant.givens, build, instance.problem.work, points, sizes, plan.units)
