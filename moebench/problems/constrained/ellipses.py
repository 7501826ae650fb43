"""The obstacle that DAS-CMOP and LIR-CMOP put in the way of the front."""

from moebench.arrays import Vector
from moebench.jit.compiler import inner


@inner
def from_ellipse(f: Vector, p: float, q: float, a: float, b: float) -> float:
    """Return the quadratic form, at f, of an ellipse that is centred on (p, q) and turned by −45°.

    It is 1 at a distance of a along the diagonal, and of b across it.
    """
    return ((f[0] - p + f[1] - q) / a) ** 2 / 2 + ((f[1] - q - f[0] + p) / b) ** 2 / 2
