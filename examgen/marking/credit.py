"""What a question's wrong answers still earn, and the reason that the student is given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from examgen.fem.working import Mistake
from examgen.marking.attempt import Attempt, stirred
from examgen.marking.cause import Cause, listed, one_cause
from examgen.marking.evidence import Evidence, Examiner
from examgen.marking.first_errors import Errors, in_likeliest_order
from examgen.marking.paper_model import PaperModel
from examgen.records.record import Key
from examgen.records.results import MarkedPart

_MOST_CHARGED = Decimal("0.15")  # of a question's marks, for one cause

_FOLLOWS = "Follows from your {sources}, but "
_REASONS = {
    Evidence.FULL: "Follows correctly from your {sources}.",
    Evidence.UNEXPLAINED: _FOLLOWS + "earns {share}, as no known slip explains your {errors}.",
    Evidence.SHORT_CUT: _FOLLOWS + "earns {share}, as the hard part was skipped.",
    Evidence.SKIPPED: _FOLLOWS + "this is the hard part, which was skipped.",
    Evidence.SWAMPED: _FOLLOWS + "from values so far out, that shows nothing of the method.",
    Evidence.NO_PAPER: _FOLLOWS + "would be the same on any paper, so it shows no work on yours.",
    Evidence.CHANCE: _FOLLOWS + "too few of your other answers agree to tell that from chance.",
}
_UNEXPLAINED = "This is far from the key and no known slip gives it, so what follows earns less."


@dataclass(frozen=True, slots=True)
class Policy:
    """The shares of a part's marks that a wrong answer can still earn."""

    follow_through: float
    unexplained: float  # of the follow-through, after a first error that nothing explains
    mistakes: Mapping[str, float] = field(default_factory=dict)


def with_credit(
    wrong: Mapping[str, MarkedPart],
    plain_mistakes: Mapping[str, Sequence[Mistake]],
    attempts: Sequence[Attempt],
    model: PaperModel,
    keys: Sequence[Key],
    policy: Policy,
) -> dict[str, MarkedPart]:
    """`plain_mistakes` are those that need no model, such as a wrong sign."""
    errors = in_likeliest_order(attempts, list(wrong), model.pitfalls)
    cause = one_cause(errors, model, keys)
    marked = _charged_once(cause, errors, wrong, keys, policy) if cause else {}
    examiner = Examiner(errors, lambda: model.problem({n: stirred(n, 1) for n in model.numbers}))
    unexplained: set[str] = set()
    for name in [name for name in wrong if name not in marked]:
        part, how = wrong[name], errors.following.get(name)
        if how:
            # Where the cause explains most of the answers, the rest are no invention.
            evidence = Evidence.FULL if cause else examiner.evidence(name)
            behind = [] if evidence is Evidence.FULL else examiner.short_cuts(name)
            if evidence is not Evidence.FULL and not behind:
                unexplained.update(behind := examiner.unexplained(name))
            part = _followed(part, evidence, how.sources, behind, policy)
        if part.status == "wrong":
            part = diagnosed(part, [*plain_mistakes[name], *errors.mistakes(name)], policy)
        marked[name] = part
    for name in unexplained if policy.follow_through and policy.unexplained < 1 else ():
        marked[name] = replace(
            marked[name], note=marked[name].note or _UNEXPLAINED, unexplained=True
        )
    return marked


def diagnosed(part: MarkedPart, mistakes: Sequence[Mistake], policy: Policy) -> MarkedPart:
    if not mistakes:
        return part
    # Where several fit, nobody can tell which was made, so the student gets the benefit.
    share = max(policy.mistakes.get(mistake.name, 0) for mistake in mistakes)
    titles = tuple(mistake.title for mistake in mistakes)
    note = f"This is what you get with {titles[0]}."
    if len(titles) > 1:
        note = f"More than one mistake gives this: {'; or '.join(titles)}."
    note = f"{part.note} {note}".strip()
    return replace(part, marks=_share(part.key.marks, share), note=note, mistakes=titles)


def _followed(
    part: MarkedPart,
    evidence: Evidence,
    sources: Sequence[str],
    errors: Sequence[str],
    policy: Policy,
) -> MarkedPart:
    reduced = evidence in (Evidence.UNEXPLAINED, Evidence.SHORT_CUT)
    if reduced and policy.unexplained == 1:
        evidence, reduced = Evidence.FULL, False
    share = (
        round(policy.unexplained ** len(errors), 2) if reduced else int(evidence is Evidence.FULL)
    )
    note = _REASONS[evidence].format(
        sources=" and ".join(sources),
        errors=listed(errors or [""]),
        share=f"{100 * share * policy.follow_through:.3g} % of its marks",
    )
    if not (share and policy.follow_through):
        return replace(part, note=note)
    marks = _share(_share(part.key.marks, policy.follow_through), share)
    return replace(part, status="follow_through", marks=marks, note=note)


def _charged_once(
    cause: Cause,
    errors: Errors,
    wrong: Mapping[str, MarkedPart],
    keys: Sequence[Key],
    policy: Policy,
) -> dict[str, MarkedPart]:
    """The first answer that it spoils and that carries marks pays for it."""
    parts = [wrong[name] for name in cause.explained]
    first = next((part for part in parts if part.key.marks), parts[0])
    marked = {
        part.key.part: replace(
            part,
            status="follow_through" if policy.follow_through else "wrong",
            marks=_share(part.key.marks, policy.follow_through),
            note=f"Right but for {cause.name}: see {first.key.part}.",
        )
        for part in parts
    }
    left = max(first.key.marks - _MOST_CHARGED * sum(key.marks for key in keys), Decimal(0))
    # Some mistakes come to the same as a misreading, and then the student is told of both.
    mistakes = [cause.mistake, *errors.mistakes(first.key.part)]
    share = max(policy.mistakes.get(mistake.name, 0) for mistake in mistakes)
    note = cause.sentence + " That is charged once, here." * bool(policy.follow_through)
    note += "".join(f" You also get this with {mistake.title}." for mistake in mistakes[1:])
    marked[first.key.part] = replace(
        first,
        marks=max(_share(left, policy.follow_through), _share(first.key.marks, share)),
        note=note,
        mistakes=tuple(mistake.title for mistake in mistakes),
    )
    return marked


def _share(marks: Decimal, share: float) -> Decimal:
    return marks * Decimal(str(share))
