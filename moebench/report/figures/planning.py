"""From the options of an experiment's figures to drawings, each with a name of its own."""

from collections import Counter
from collections.abc import Mapping, Sequence
from importlib import import_module

from moebench.analysis.figure_data import ProblemData
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.parallel.progress import say
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.store.figure_options import FigureOptions


def plan_drawings(
    scored: ScoredExperiment, figures: Sequence[FigureOptions], problem_data: Mapping[str, ProblemData]
) -> list[Drawing]:
    """A name that is taken gains a number."""
    drawings, taken = [], Counter[str]()
    for figure in figures:
        kind = import_module(f"moebench.report.figures.kinds.{figure.kind}")
        own = list(kind.drawings(FigureRequest(scored, figure, problem_data)))
        if not own and scored.record and scored.record.figures:
            subject = figure.indicator or figure.name
            say(f"The runs hold nothing for the {figure.kind} figure{f' of {subject}' * bool(subject)}.")
        for drawing in own:
            taken[name := drawing.name.casefold()] += 1
            drawings.append(drawing._replace(name=drawing.name + f".{taken[name]}" * (taken[name] > 1)))
    return drawings
