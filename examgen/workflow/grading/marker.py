"""Marking a batch of papers against the models that they were drawn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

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

_CHECKED = 3  # papers of each batch, against a template that has changed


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
        return [self.mark(*answered, check=n < _CHECKED) for n, answered in enumerate(batch)]

    def mark(
        self, paper: Paper, answers: Mapping[PartId, Answer], check: bool = True
    ) -> tuple[list[MarkedPart], set[int]]:
        """The marked parts, and the questions whose templates have changed.

        Without `check`, that is found out only where a wrong answer needs the template.
        """
        parts: list[MarkedPart] = []
        changed: set[int] = set()

        @cache
        def model(number: int) -> PaperModel | None:
            variant = next(each for each in paper.variants if each.number == number)
            instance = self.setup.as_issued(variant)
            if instance is None:
                changed.add(number)
            return self._model(variant, instance)

        rules = self.exam.marking
        for variant in paper.variants:
            number = variant.number
            if check:
                model(number)
            own = {part: answer for (n, part), answer in answers.items() if n == number}
            policy = Policy(self.exam.follow_through(number), rules.unexplained, rules.mistakes)
            parts += mark_question(variant, own, policy, partial(model, number))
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
        return PaperModel(
            variant.givens,
            build,
            instance.problem.work,
            points,
            sizes,
            plan.units,
            instance.exact.pitfalls,
        )
