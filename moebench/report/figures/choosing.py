"""Which figures an experiment gets: those of its config, or else the usual set."""

from collections.abc import Iterator

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.store.figure_options import FigureOptions


def choose_figures(scored: ScoredExperiment) -> list[FigureOptions]:
    """Return the figures to draw.

    Each lists its problems and algorithms in full, and has one indicator if its kind takes any.
    """
    given = scored.record.figures if scored.record else None
    figures = []
    for figure in _usual(scored) if given is None else given:
        # A partial run may have left out some of the figure's problems and algorithms.
        problems = [name for name in scored.problems if name in (figure.problems or scored.problems)]
        algorithms = [name for name in scored.algorithms if name in (figure.algorithms or scored.algorithms)]
        if figure.versus and (figure.versus not in scored.algorithms or algorithms == [figure.versus]):
            continue
        if not problems or not algorithms:
            continue
        indicators = [figure.indicator] if figure.indicator else _indicators(figure.reads, scored)
        for indicator in indicators:
            settled = {"problems": problems, "algorithms": algorithms, "indicator": indicator}
            figures.append(figure.model_copy(update=settled))
    return figures


def _usual(scored: ScoredExperiment) -> Iterator[FigureOptions]:
    for label in _tabled_with("ranks", scored):
        yield FigureOptions(kind="ranks", indicator=label)
    for label in _tabled_with("performance_score", scored):
        yield FigureOptions(kind="performance", indicator=label)
    yield FigureOptions(kind="boxes")
    if scored.record:
        yield FigureOptions(kind="convergence")
        yield FigureOptions(kind="trace")
        yield FigureOptions(kind="front")
        if any(problem.is_constrained for problem in scored.record.problems):
            yield FigureOptions(kind="feasibility")


def _tabled_with(option: str, scored: ScoredExperiment) -> list[str]:
    tables = [table for table in scored.tables if getattr(table.options, option)]
    return list(dict.fromkeys(column.label for table in tables for column in table.columns))


def _indicators(reads: str, scored: ScoredExperiment) -> list[str | None]:
    if reads == "one_front":
        return [scored.leading_indicator]
    if reads == "curves":
        with_curves = (
            [each for each in table.columns if each.measure and each.is_of_fronts] for table in scored.tables
        )
        return list(dict.fromkeys(columns[0].label for columns in with_curves if columns))
    return list(scored.columns) if reads == "scores" else [None]
