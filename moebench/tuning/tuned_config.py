"""The config that `moebench tune` writes: the study, with the winning values and how they were chosen."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

from moebench.catalog.user_code.finding import is_code
from moebench.config.plan.varying_values import BY_OBJECTIVES, merged, nested
from moebench.store.tuned import Tuned
from moebench.text.names import normalized_name
from moebench.text.paths import route
from moebench.tuning.plan import Contestant, TuningPlan
from moebench.tuning.proposals import values_at
from moebench.tuning.race import RaceOutcome


def tuned_path(plan: TuningPlan) -> Path:
    return plan.document.path.with_name(f"{plan.document.path.stem}.tuned.yaml")


def tuned_config(plan: TuningPlan, outcomes: Mapping[str, RaceOutcome]) -> str:
    """Return the text of the tuned config.

    It extends the study, so that a later change of the tables or the problems holds for both.
    """
    document = plan.document
    entries: list[dict[str, Any]] = []
    for index, entry in enumerate(plan.config.algorithms):
        place = "algorithms", index
        own = [each for each in plan.contestants if each.algorithm.place == place]
        given = [_tuned_entry(each, outcomes[each.label], plan) for each in own] or [
            _as_given(entry.model_dump(exclude_unset=True))
        ]
        entries += [_with_paths_from(each, document.folder_of(place), document.path.parent) for each in given]
    title = {"title": f"{plan.config.title}, tuned"} if plan.config.title else {}
    text = yaml.dump(
        {"extends": document.path.name, **title, "algorithms": entries},
        Dumper=_Dumper,
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=110,
    )
    return f"# Written by `moebench tune`. Under `tuned` is what setup.tex says of the tuning.\n{text}"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, _data: object) -> bool:
        return True


def _as_text(dumper: yaml.SafeDumper, text: str) -> yaml.Node:
    """Quote a text that does not start with a letter. A config reads a bare `1e5` as a number."""
    is_word = text[:1].isalpha()
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, None if is_word else '"')


_Dumper.add_representer(str, _as_text)


def _as_given(entry: dict[str, Any]) -> dict[str, Any]:
    names = entry.pop("name", None)
    return entry if names is None else {"name": names[0] if len(names) == 1 else names, **entry}


def _tuned_entry(contestant: Contestant, outcome: RaceOutcome, plan: TuningPlan) -> dict[str, Any]:
    algorithm = contestant.algorithm
    entry = _as_given(algorithm.entry.model_dump(exclude_unset=True, exclude={"tune", "tuned"}))
    entry["name"] = algorithm.record.name
    if outcome.best and outcome.improved:
        entry = _with_values(entry, nested(values_at(outcome.best, contestant.ranges)))
    tuned = Tuned(
        ranges={name: each.as_config() for name, each in contestant.ranges.items()},
        runs=outcome.runs,
        problems=list(dict.fromkeys(problem.stem for problem in plan.problems)),
        budget=contestant.budget,
        indicator=("normalised " if plan.measure.normalize else "") + plan.measure.indicator.heading,
        improved=outcome.improved,
    )
    return entry | {"tuned": tuned.model_dump()}


def _with_values(entry: Mapping[str, Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the entry with these values, which it may have spelled in another way.

    An operator keeps its other settings.
    """
    spellings = {normalized_name(name): name for name in values}
    changed = {spellings.get(normalized_name(key), key): value for key, value in entry.items()}
    for key, value in values.items():
        old = changed.get(key)
        if isinstance(value, dict) and isinstance(old, dict) and "name" not in value:
            changed[key] = _with_values(old, value)
        else:
            changed = merged(changed, {key: value})
    return changed


def _with_paths_from(entry: dict[str, Any], source: Path, target: Path) -> dict[str, Any]:
    """Return the entry for a config in the folder `target`.

    The study may have inherited it from another folder.
    """
    if os.path.samefile(source, target):
        return entry

    def moved(key: str, value: Any) -> Any:
        if isinstance(value, dict) and list(value) == [BY_OBJECTIVES]:
            return {BY_OBJECTIVES: {count: moved(key, each) for count, each in value[BY_OBJECTIVES].items()}}
        if isinstance(value, dict):
            return {inner: moved(inner, each) for inner, each in value.items()}
        if isinstance(value, list):
            return [moved(key, each) for each in value]
        names_a_file = isinstance(value, str) and (
            key in ("data", "fronts") or (is_code(value) and ".py:" in value)
        )
        return f"{route(source, target)}/{value}" if names_a_file and not os.path.isabs(value) else value

    return {key: value if key == "label" else moved(key, value) for key, value in entry.items()}
