"""A config's figures, with every name in them as its label."""

from collections.abc import Sequence

from moebench.config.plan.algorithm_columns import PlannedAlgorithm
from moebench.config.plan.filters import filter_by_label
from moebench.config.plan.problems import PlannedProblem
from moebench.config.schema import Config
from moebench.config.yaml_document import Document, Place
from moebench.errors import InputError
from moebench.indicators import ALIASES
from moebench.store.figure_options import KINDS, FigureOptions
from moebench.store.problem_series import problem_series
from moebench.store.record import AlgorithmRecord, Column, ProblemRecord, TableRecord
from moebench.text.names import UnknownNameError, find, normalized_name, quoted
from moebench.text.swept_values import flattened
from moebench.text.wording import in_words


def plan_figures(
    config: Config,
    document: Document,
    tables: Sequence[TableRecord],
    algorithms: list[PlannedAlgorithm],
    problems: list[PlannedProblem],
) -> list[FigureOptions] | None:
    if config.figures is None:
        return None
    figures = []
    for index, entry in enumerate(config.figures):
        place = ("figures", index)
        figure = entry.model_copy()
        _require_known_keys(entry, place, document)
        with document.at((*place, "algorithms")):
            figure.algorithms = [
                each.record.label for each in filter_by_label("algorithm", algorithms, entry.algorithms)
            ]
            if KINDS[entry.kind].compares and len({*figure.algorithms, *filter(None, [entry.versus])}) < 2:
                raise InputError(f"{entry.kind} compares algorithms, so it needs two or more")
        with document.at((*place, "problems")):
            figure.problems = _problems(entry, filter_by_label("problem", problems, entry.problems))
        with document.at((*place, "indicator")):
            figure.indicator = _indicator(entry, [column for table in tables for column in table.columns])
        if figure.indicator and not any(
            each.record.is_scored_by(figure.indicator)
            for each in problems
            if each.record.label in figure.problems
        ):
            raise document.error(
                place, f"no table gives {figure.indicator} on this figure's problems; add it to one"
            )
        if "parameters" in KINDS[entry.kind].keys:
            with document.at((*place, "parameters")):
                _settle_sensitivity(
                    figure, [each.record for each in algorithms], shows_all=not entry.algorithms
                )
        if "over" in KINDS[entry.kind].keys:
            with document.at((*place, "over")):
                _settle_scalability(figure, [each.record for each in problems])
        if "versus" in KINDS[entry.kind].keys:
            with document.at((*place, "versus")):
                figure.versus = _versus(entry, figure.algorithms, algorithms, tables)
        figures.append(figure)
    return figures


def _require_known_keys(entry: FigureOptions, place: Place, document: Document) -> None:
    for key in sorted(entry.model_fields_set):
        kinds = [name for name, kind in KINDS.items() if key in kind.keys]
        if kinds and entry.kind not in kinds:
            raise document.error((*place, key), f"`{key}` goes with {in_words(kinds)}; not with {entry.kind}")


def _problems(entry: FigureOptions, problems: list[PlannedProblem]) -> list[str]:
    """Return the labels of the problems to draw.

    A problem with a number of objectives that the figure cannot show is left out. That is an error if the
    problem is named, or if no other problem remains.
    """
    records = [problem.record for problem in problems]
    if entry.reads == "feasibility" and not any(each.is_constrained for each in records):
        raise InputError("feasibility is drawn on problems with constraints, and none of these has any")
    objectives = KINDS[entry.kind].objectives
    fit = [each.label for each in records if objectives in (None, each.objectives)]
    for each in records:
        if each.label not in fit and (
            not fit or normalized_name(each.label) in map(normalized_name, entry.problems)
        ):
            raise InputError(
                f"{entry.kind} is drawn on {objectives} objectives, and {each.label} has {each.objectives}"
            )
    return fit


def _indicator(entry: FigureOptions, columns: list[Column]) -> str | None:
    has_curve = {column.label for column in columns if column.measure and column.is_of_fronts}
    if entry.indicator is None:
        if entry.reads == "curves" and not has_curve:
            raise InputError("convergence needs a built-in indicator of fronts, such as igd, in a table")
        return None
    wanted = ALIASES.get(normalized_name(entry.indicator), normalized_name(entry.indicator))
    spellings = [
        (getattr(column, part), column) for part in ("label", "name", "heading") for column in columns
    ]
    column = next((column for word, column in spellings if normalized_name(word) == wanted), None)
    if column is None:
        labels = ", ".join(dict.fromkeys(column.label for column in columns))
        message = f"{quoted(entry.indicator)} is in no table; add it to one, or choose from: {labels}"
        raise UnknownNameError(message, "indicator", entry.indicator)
    if entry.reads == "curves" and column.name == "feasible_rate":
        raise InputError("for the feasible share along a run, use `kind: feasibility`")
    if entry.reads == "curves" and column.label not in has_curve:
        raise InputError(f"{column.label} is known only at the end of a run, so it has no curve")
    if entry.reads == "one_front" and not column.is_of_fronts:
        raise InputError(f"{column.label} says nothing of a front, so it cannot choose the run to show")
    return column.label


def _settle_sensitivity(
    figure: FigureOptions, algorithms: Sequence[AlgorithmRecord], shows_all: bool
) -> None:
    """Respell the figure's parameters. Unless it names algorithms, keep only those that sweep them."""
    swept = {each.label: flattened(each.swept) for each in algorithms if each.label in figure.algorithms}
    names = {name: name for values in swept.values() for name in values}
    if not names:
        raise InputError("sensitivity shows an algorithm's `sweep`, and none of these algorithms has one")
    figure.parameters = list(
        dict.fromkeys(find("swept parameter", name, names) for name in figure.parameters or names)
    )
    if len(figure.parameters) > 2:
        raise InputError(
            f"sensitivity shows one or two `parameters`; choose among {in_words(figure.parameters)}"
        )
    sweeping = [label for label, values in swept.items() if set(figure.parameters) <= set(values)]
    if not sweeping:
        raise InputError(f"no algorithm sweeps both {in_words(figure.parameters)}; give each its own figure")
    if shows_all or len(figure.parameters) == 2:
        figure.algorithms = sweeping


def _settle_scalability(figure: FigureOptions, problems: Sequence[ProblemRecord]) -> None:
    """Respell what the figure is drawn over, and keep the problems that come in several such sizes."""
    shown = [each for each in problems if each.label in figure.problems]
    names = ["variables", "objectives", *(name for each in shown for name in each.swept)]
    series = {name: problem_series(shown, name) for name in names}
    if figure.over:
        figure.over = find("size or swept setting", figure.over, {name: name for name in names})
    else:
        figure.over = next((name for name in names if series[name]), names[0])
    if not series[figure.over]:
        raise InputError(
            f"scalability needs a problem with several values of {figure.over}; give it a list of them"
        )
    figure.problems = [each.label for own in series[figure.over].values() for each in own]


def _versus(
    entry: FigureOptions, shown: list[str], algorithms: list[PlannedAlgorithm], tables: Sequence[TableRecord]
) -> str:
    """Return the algorithm to compare with: the named one, a table's if it is shown, or the last shown."""
    if entry.versus:
        return find("algorithm", entry.versus, {each.record.label: each.record.label for each in algorithms})
    for table in tables:
        name = table.options.versus
        if name and name in shown:
            return name
    return shown[-1]
