"""The tally of a fairness study, and the targets that it is held to."""

from collections import Counter
from dataclasses import dataclass, field

# The least share of trials that must go well. Guesses are counted in marks withheld.
TARGETS = {"keys": 1, "sound": 1, "slip": 0.99, "loses": 1, "named": 0.95, "guess": 0.98}
TARGETS |= {"unnamed": 0.98, "charged": 1}
# The share of a question's marks that must be kept, or withheld, on average over one template.
MEAN_TARGETS = {"misread": 0.6, "unit": 0.6, "invented": 0.65}
# And over all of them.
OVERALL_TARGETS = {"misread": 0.8, "unit": 0.8, "invented": 0.82, "blind": 0.98}


@dataclass
class Findings:
    """Trials by measure and, within some measures, by mistake or by strategy."""

    variants: int = 0
    tried: Counter = field(default_factory=Counter)
    passed: Counter = field(default_factory=Counter)
    shortfalls: list[tuple[str, str]] = field(default_factory=list)

    def add(self, measure, passed, story, mistake=""):
        self.tried[measure, mistake] += 1
        self.passed[measure, mistake] += passed
        if story and not passed:
            self.shortfalls.append((measure, story()))

    def add_marks(self, measure, share, story, strategy=""):
        self.tried[measure, strategy] += 1
        self.passed[measure, strategy] += share
        if share < MEAN_TARGETS.get(measure, 0.9):
            self.shortfalls.append((measure, story()))

    def share(self, measure):
        """That of the mistake that fares worst, or against the strategy that does best."""
        shares = [self.passed[key] / n for key, n in self.tried.items() if key[0] == measure]
        return min(shares, default=None)
