"""An indicator against a problem's number of variables or objectives, or against a swept setting."""

from collections.abc import Iterator
from functools import partial

from moebench.report.figures.panels import Shape, capitalized
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.trends import UNSCORED, Trend, has_unscored_runs, plot_trends, quartiles_of


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    from moebench.store.problem_series import problem_series  # slow to import, and a worker only plots

    options, record, column = request.options, request.scored.record, request.column
    over = str(options.over)
    series = problem_series([record.problem(label) for label in options.problems] if record else [], over)
    trends = {
        title: {
            name: Trend(
                [each.facets[over] for each in own], [quartiles_of(request, each.label, name) for each in own]
            )
            for name in options.algorithms
        }
        for title, own in series.items()
    }
    words = f"number of {over}" if over in ("variables", "objectives") else over.replace("_", " ")
    caption = f"{column.heading} against the {words}: the median of the runs, between their quartiles."
    if has_unscored_runs(request):
        caption += UNSCORED
    shape = Shape(request.width(len(trends) < 2), aspect=0.8)
    labels = capitalized(words), column.heading
    plot = partial(plot_trends, styles=request.styles, labels=labels, scale=options.scale)
    yield from request.pages(f"{over}_{column.label}", caption, plot, trends, shape)
