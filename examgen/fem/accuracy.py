"""Comparing an approximation with the exact result."""

from examgen.fem.working import Kind, Mistake, Working, total

ERROR_OF_APPROXIMATION = Mistake(
    "error_of_approximation", "the error divided by the approximate value, not the exact one"
)

# An error is a small difference of large numbers, so the paper asks for this many figures in them.
FIGURES = 5
ERROR = Kind("error", "%", cancels=False)


def write_error(work: Working, name: str, approximate: float, exact: float) -> float:
    base = approximate if work.slips(ERROR_OF_APPROXIMATION) else exact
    return work.step(name, ERROR, 100 * total((approximate, -exact)) / base)
