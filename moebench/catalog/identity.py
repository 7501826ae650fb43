"""What an algorithm or a problem gives to a run's key."""

from collections.abc import Mapping
from typing import Any

from moebench.core.parameters import as_json


def identity_of(name: str, revision: int | str, parameters: Mapping[str, Any]) -> dict[str, Any]:
    return {"name": name, "revision": revision, "parameters": as_json(parameters)}
