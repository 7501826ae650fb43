"""The ranges of the settings that the suites share."""

from typing import Annotated, Literal, TypeAlias

from annotated_types import Ge, Le

from moebench.core.parameters import ParameterError
from moebench.text.wording import counted

Variables: TypeAlias = Annotated[int, Ge(1), Le(100_000)]
Objectives: TypeAlias = Annotated[int, Ge(2), Le(100)]
Decimals: TypeAlias = Annotated[int, Ge(1), Le(15)]
Variant: TypeAlias = Literal["paper", "platemo"]


def require_variables(name: str, variables: int, least: int) -> None:
    if variables < least:
        raise ParameterError(f"{name} needs {least} variables or more here, not {variables}", "variables")


def require_variables_exactly(name: str, variables: int, fixed: int) -> None:
    if variables != fixed:
        raise ParameterError(f"{name} has {counted(fixed, 'variable')}, not {variables}", "variables")


def require_many_objectives(name: str, objectives: int, least: int) -> None:
    if objectives < least:
        raise ParameterError(f"{name} needs {least} objectives or more, not {objectives}", "objectives")


def require_objectives(name: str, objectives: int, fixed: int) -> None:
    if objectives != fixed:
        raise ParameterError(f"{name} has {fixed} objectives, not {objectives}", "objectives")
