"""What an algorithm or a problem gives to a run's key."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, get_args

from moebench.catalog.keys.first_parameters import FIRST_PARAMETERS
from moebench.catalog.keys.unkeyed_values import as_keyed, unkeyed_values
from moebench.core.parameters import as_json, defaults_of
from moebench.operators.variation import Variation

OPERATORS = get_args(Variation)


@dataclass(frozen=True)
class Identity:
    """All that decides how an algorithm or a problem behaves, as plain data."""

    name: str
    revision: int | str
    parameters: dict[str, Any]
    keyed: dict[str, Any]  # the parameters that are in the key
    # What lies outside the name and the parameters, by `kind:name`: a place, texts, data, revisions.
    inputs: dict[str, str] = field(default_factory=dict)

    @classmethod
    def built_in(
        cls, name: str, revision: int, values: Mapping[str, Any], defaults: Mapping[str, Any]
    ) -> "Identity":
        return cls(name, revision, as_json(values), _keyed(name, values, defaults))

    @classmethod
    def outside(
        cls, name: str, revision: str, values: Mapping[str, Any], inputs: dict[str, str]
    ) -> "Identity":
        operators = {key: _keyed_operator(value) for key, value in values.items() if type(value) in OPERATORS}
        return cls(name, revision, as_json(values), as_json(values) | operators, inputs)

    @property
    def key(self) -> dict[str, Any]:
        inputs = {"inputs": self.inputs} if self.inputs else {}
        return {"name": self.name, "revision": self.revision, "parameters": self.keyed, **inputs}

    @property
    def in_full(self) -> dict[str, Any]:
        return self.key | {"parameters": self.parameters}


def _keyed(owner: str, values: Mapping[str, Any], defaults: Mapping[str, Any]) -> dict[str, Any]:
    """Return the parameters that go into the key.

    A parameter at its first default is left out, so that adding a new parameter changes no key.
    """
    always = FIRST_PARAMETERS.get(owner, "").split()
    unkeyed = unkeyed_values(owner, defaults)
    keyed = {}
    for name, value in as_keyed(owner, values).items():
        if name not in always and (value is unkeyed[name] or as_json(value) == as_json(unkeyed[name])):
            continue
        keyed[name] = _keyed_operator(value) if dataclasses.is_dataclass(value) else as_json(value)
    return keyed


def _keyed_operator(operator: Any) -> dict[str, Any]:
    name = as_json(operator)["name"]
    return {"name": name, **_keyed(name, vars(operator), defaults_of(type(operator)))}
