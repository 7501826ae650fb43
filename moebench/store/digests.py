"""Short names for settings and for sets of points."""

import hashlib
import json
from typing import Any

import numpy as np

from moebench.arrays import Matrix


def digest(settings: Any) -> str:
    return hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:24]


def digest_points(points: Matrix) -> str:
    content = np.ascontiguousarray(points, dtype="<f8")
    return hashlib.sha256(str(content.shape).encode() + content.tobytes()).hexdigest()[:24]
