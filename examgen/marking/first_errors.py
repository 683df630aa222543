"""Sorting wrong answers into first errors and the answers that follow from them."""

from collections.abc import Collection, Sequence
from functools import cached_property

from examgen.fem.working import Mistake
from examgen.marking.attempt import Attempt
from examgen.marking.diagnosis import Diagnosis
from examgen.marking.follow import Derivation, derivation
from examgen.marking.rules import within
from examgen.marking.slips import PLAIN, Slip, slip_of

_HOPELESS = 6  # first errors, of which no other order would make sense


class Errors:
    """The wrong answers, read in one order. A formula has an attempt for each sample point.

    What the order does not change is taken from `forwards`.
    """

    def __init__(
        self,
        attempts: Sequence[Attempt],
        wrong: Sequence[str],
        pitfalls: Collection[Mistake],
        forwards: "Errors | None" = None,
    ) -> None:
        self.attempts = attempts
        self.wrong = wrong
        self.pitfalls = pitfalls
        self._forwards = forwards
        self._diagnoses = [Diagnosis(attempt, pitfalls) for attempt in attempts]
        self._derivations: dict[str, Derivation | None] = {}
        self._slips: dict[str, Slip | None] = {}
        self._mistakes: dict[str, list[Mistake]] = {}

    def derivation(self, part: str) -> Derivation | None:
        if self._forwards and part not in self.attempts[0].backwards:
            return self._forwards.derivation(part)
        if part not in self._derivations:
            derivations = (derivation(attempt, part) for attempt in self.attempts)
            first = next(derivations)
            self._derivations[part] = first if first and all(derivations) else None
        return self._derivations[part]

    @cached_property
    def right(self) -> list[str]:
        """The right answers, but for zeros, which anyone can guess."""
        attempt = self.attempts[0]
        return [part for part in attempt.written if attempt.keys[part] and part not in self.wrong]

    @cached_property
    def following(self) -> dict[str, Derivation]:
        found = {part: how for part in self.wrong if (how := self.derivation(part))}
        worked = {part: how for part, how in found.items() if not how.effortless}
        # A zero or a repeated number counts only where the answers around it show real work.
        shown, answered = len(self.right) + len(worked), len(self.attempts[0].written)
        return found if shown >= max(2, (answered - 1) / 2) else worked

    @cached_property
    def first(self) -> list[str]:
        """The first errors: the wrong answers that follow from no other."""
        return [part for part in self.wrong if part not in self.following]

    @cached_property
    def independent(self) -> set[str]:
        """The parts that can be found without the student's wrong answers."""
        attempt = self.attempts[0]
        routes = attempt.rework().predictions
        return {
            part
            for part, key in attempt.keys.items()
            if any(within(value, key, attempt.tolerances[part]) for value in routes.get(part, ()))
        }

    def behind(self, part: str) -> list[str]:
        """The first errors that an answer rests on."""
        sources, found = [part], []
        for source in sources:
            if source in self.following:
                sources += [name for name in self.following[source].sources if name not in sources]
            elif source in self.wrong:
                found.append(source)
        return found

    def slip(self, part: str) -> Slip | None:
        """The slip that gives this answer from its key."""
        if part not in self._slips:
            keys = [attempt.keys[part] for attempt in self.attempts]
            self._slips[part] = slip_of(self.attempts, part, keys)
        return self._slips[part]

    def is_turned(self, part: str) -> bool:
        """Whether it is the key, or what the earlier answers lead to, with the other sign."""
        attempt = self.attempts[0]
        if self.slip(part) or part not in attempt.own:
            return self.slip(part) is Slip.SIGN
        routes = attempt.rework().predictions.get(part, ())
        return any(within(-attempt.own[part], v, attempt.allowance(part, v)) for v in routes)

    def mistakes(self, part: str) -> list[Mistake]:
        """The model's mistakes that give this answer, each once in however many forms it fits."""
        if self._forwards:
            return self._forwards.mistakes(part)
        if part not in self._mistakes:
            slip = self.slip(part)
            fitting = list(self._diagnoses[0].mistakes(part, slip))
            for diagnosis in self._diagnoses[1:]:
                fitting = fitting and [m for m in diagnosis.mistakes(part, slip) if m in fitting]
            self._mistakes[part] = list({mistake.name: mistake for mistake in fitting}.values())
        return self._mistakes[part]

    def unlikeliness(self) -> tuple[int, int, int]:
        """First errors without a known cause, then rare routes, make an order less likely."""
        return (
            sum(not self.slip(part) and not self.mistakes(part) for part in self.first),
            sum(self.slip(part) not in PLAIN and not self.mistakes(part) for part in self.first),
            sum(how.roundabout for how in self.following.values()),
        )


def in_likeliest_order(
    attempts: Sequence[Attempt], wrong: Sequence[str], pitfalls: Collection[Mistake]
) -> Errors:
    """One student finds u3 from u2, and the next u2 from u3, so either may be the first error."""
    forwards = Errors(attempts, wrong, pitfalls)
    orders = [forwards]
    suspects = forwards.first if len(forwards.first) < _HOPELESS else []
    for group in dict.fromkeys(g for part in suspects for g in attempts[0].reversible(part)):
        # Where only the first errors are a wrong sign or unit, that is where the trouble began.
        if all((forwards.slip(p) in PLAIN) == (p in suspects) for p in group):
            continue
        backwards = Errors(
            [attempt.reversed(group) for attempt in attempts], wrong, pitfalls, forwards
        )
        # Reading backwards can move the blame for a slip, but cannot do away with it.
        if any(backwards.derivation(p) for p in suspects) and backwards.first:
            orders.append(backwards)
    fewest = min(len(order.first) for order in orders)
    orders = [order for order in orders if len(order.first) == fewest]
    return orders[0] if len(orders) == 1 else min(orders, key=Errors.unlikeliness)
