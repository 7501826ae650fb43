"""report.html: one file that holds everything, and asks nothing of the network."""

import base64
import json
from collections import defaultdict
from pathlib import Path

import jinja2

from moebench.report.figures.drawing import draw_figures, drawn_figures
from moebench.report.output import Report
from moebench.report.tables.comparison import cell_grids, count_grids
from moebench.report.tables.grid import Grid, simple_grid
from moebench.runner.pools import Pool
from moebench.store.outputs import FIGURES, PAGE
from moebench.store.record import ExperimentRecord
from moebench.store.versions import Versions
from moebench.store.writing import HeldFiles, write_whole

LINE = 160  # characters that fit across the page


def write_page(report: Report, held: HeldFiles, pool: Pool | None) -> Path:
    """With no pool, no figure is drawn. One that could not be written is left out, and added to `held`."""
    scored, folder = report.scored, report.scored.folder
    pictures = drawn_figures(report) if pool is None else draw_figures(report, pool)
    held.paths += [path for picture in pictures for path in picture.held]
    figures = [
        (picture, base64.b64encode((folder / FIGURES / f"{picture.name}.png").read_bytes()).decode())
        for picture in pictures
        if not any(path.suffix == ".png" for path in picture.held)
    ]
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("moebench.report", "."),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    html = environment.get_template("page.html").render(
        title=scored.title,
        tables=[part for grid in report.grids for part in grid.split(LINE, len, 3)],
        comparison=[*count_grids(report.findings), *cell_grids(report.findings)] if report.findings else [],
        figures=figures,
        settings=_settings(scored.record, scored.versions) if scored.record else [],
    )
    write_whole(folder / PAGE, html.encode())
    return folder / PAGE


def _settings(record: ExperimentRecord, versions: Versions) -> list[Grid]:
    shared = defaultdict(list)
    for cell in record.cells:
        shared[cell.algorithm, _spelled(cell.parameters), _spelled(cell.budget)].append(cell.problem)
    names = {entry.label: entry.name for entry in record.algorithms}
    algorithms = [
        [
            label,
            names[label],
            "all" if len(problems) == len(record.problems) else ", ".join(problems),
            budget,
            parameters,
        ]
        for (label, parameters, budget), problems in sorted(
            shared.items(), key=lambda item: list(names).index(item[0][0])
        )
    ]
    problems = [[entry.label, entry.name, _spelled(entry.parameters)] for entry in record.problems]
    made_by = "; ".join(
        f"{name} {found}" for name, found in versions.joined(record.format_1_versions).items()
    )
    return [
        simple_grid("Algorithms", ["Label", "Name", "Problems", "Budget", "Parameters"], algorithms, []),
        simple_grid(
            "Problems",
            ["Label", "Name", "Parameters"],
            problems,
            [f"The runs were made by: {made_by}."] if made_by else [],
        ),
    ]


def _spelled(settings: dict[str, object] | dict[str, int]) -> str:
    return ", ".join(
        f"{key}: {json.dumps(value, ensure_ascii=False)}".replace('"', "") for key, value in settings.items()
    )
