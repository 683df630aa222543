"""The likeliest account of how a student came to their wrong answers."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from functools import cached_property

from examgen.fem.working import Mistake
from examgen.marking.follow import Attempt, Trail
from examgen.marking.rules import general_mistakes, is_correct
from examgen.quantities.formulas import Formula
from examgen.records.record import Key

Readings = Mapping[Key, float | Formula | str]


class Account:
    """The answers, read in one order. There is an attempt for each sample point of a formula."""

    def __init__(self, attempts: Sequence[Attempt], answered: Readings) -> None:
        self._attempts = attempts
        self._answered = answered
        self._wrong = [key for key, reading in answered.items() if not is_correct(reading, key)]

    def trail(self, part: str) -> Trail | None:
        trails = (attempt.trail(part) for attempt in self._attempts)
        first = next(trails, None)
        return first if first and all(trails) else None

    @cached_property
    def trails(self) -> dict[str, Trail]:
        """Of the wrong answers that earn follow-through."""
        trails = {key.part: trail for key in self._wrong if (trail := self.trail(key.part))}
        worked = {part: trail for part, trail in trails.items() if not trail.effortless}
        # A zero or a repeated number counts only where the answers around it show real work.
        right = sum(1 for key in self._answered if key.value) - sum(
            1 for k in self._wrong if k.value
        )
        shown = right + len(worked)
        return trails if shown >= max(2, (len(self._answered) - 1) / 2) else worked

    @property
    def lost(self) -> list[Key]:
        return [key for key in self._wrong if key.part not in self.trails]

    def mistakes(self, key: Key) -> list[Mistake]:
        """Each once, in however many of its forms it fits."""
        found = [list(attempt.mistakes(key.part)) for attempt in self._attempts]
        fitting = [m for m in found[0] if all(m in others for others in found)] if found else []
        mistakes = [*general_mistakes(self._answered[key], key), *fitting]
        return list({mistake.name: mistake for mistake in mistakes}.values())

    def doubt(self) -> tuple[int, int, Decimal]:
        """Slips without a known cause, then rare routes, make an account less likely.

        Between two that are equally likely, the student gets the benefit.
        """
        return (
            sum(not self.mistakes(key) for key in self.lost),
            sum(trail.roundabout for trail in self.trails.values()),
            sum((key.marks for key in self.lost), Decimal(0)),
        )


def likeliest_account(attempts: Sequence[Attempt], answered: Readings) -> Account:
    """One student finds u3 from u2, and the next u2 from u3, so either may be the first slip."""
    forwards = Account(attempts, answered)
    suspects = [key.part for key in forwards.lost] if attempts else []
    accounts = [forwards]
    for group in dict.fromkeys(g for part in suspects for g in attempts[0].reversible(part)):
        backwards = Account([attempt.reversed(group) for attempt in attempts], answered)
        # Reading backwards can move the blame for a slip, but cannot do away with it.
        if any(map(backwards.trail, suspects)) and backwards.lost:
            accounts.append(backwards)
    fewest = min(len(account.lost) for account in accounts)
    accounts = [account for account in accounts if len(account.lost) == fewest]
    return accounts[0] if len(accounts) == 1 else min(accounts, key=Account.doubt)
