"""An equality constraint, as the suites of the CEC competitions state it."""

from moebench.core.problem import USUAL_TOLERANCE
from moebench.jit.compiler import inner


@inner
def equality(residual: float) -> float:
    """Return the inequality that holds where the residual is within 10⁻⁴ of 0."""
    return abs(residual) - USUAL_TOLERANCE
