"""report.html: one self-contained file, which needs no network."""

import base64
import json
from collections import defaultdict
from pathlib import Path

import jinja2

from moebench.parallel.pool import Pool
from moebench.report.figures import PNG_DPI
from moebench.report.figures.writing import draw_figures, drawn_figures
from moebench.report.html.cell_details import cell_views
from moebench.report.output import Report
from moebench.report.tables.comparison import comparison_grids
from moebench.report.tables.grid import Grid, as_string, simple_grid
from moebench.store.outputs import FIGURES, PAGE, write_output
from moebench.store.record import ExperimentRecord
from moebench.store.versions import Versions
from moebench.store.writing import LockedFiles
from moebench.text.formulas import MARKS, Symbol, in_unicode
from moebench.text.printable import printable

PIXELS_AN_INCH = 144  # on the page: 1.5 times as large as in print


def write_page(report: Report, locked: LockedFiles, pool: Pool | None) -> Path:
    """Write report.html and return its path.

    Without a pool, no new figure is drawn. A figure that could not be written is left out of the page, and
    its files are added to `locked`.
    """
    scored, folder = report.scored, report.scored.folder
    pictures = drawn_figures(report) if pool is None else draw_figures(report, pool, locked)
    figures = [
        (picture, *_image(folder / FIGURES / f"{picture.name}.png"))
        for picture in pictures
        if not any(path.suffix == ".png" for path in picture.locked)
    ]
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("moebench.report.html", "."),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["symbol"] = lambda text: isinstance(text, Symbol)
    html = environment.get_template("page.html").render(
        title=scored.title,
        tables=report.grids,
        cells=cell_views(scored),
        indicators=[column.heading for column in scored.columns.values()],
        in_unicode=lambda content: in_unicode(as_string(content)),
        marks=MARKS,
        comparison=comparison_grids(report.findings) if report.findings else [],
        figures=figures,
        settings=_settings(scored.record, scored.versions) if scored.record else [],
    )
    write_output(folder, PAGE, printable(html).encode())
    return folder / PAGE


def _image(path: Path) -> tuple[str, int]:
    """Return a PNG file as base64 text, and its width on the page in pixels."""
    content = path.read_bytes()
    width = int.from_bytes(content[16:20])  # from the PNG header
    return base64.b64encode(content).decode(), width * PIXELS_AN_INCH // PNG_DPI


def _settings(record: ExperimentRecord, versions: Versions) -> list[Grid]:
    shared = defaultdict(list)
    for cell in record.cells:
        shared[cell.algorithm, _spelled(cell.parameters), _spelled(cell.budget)].append(cell.problem)
    names = {entry.label: entry.name for entry in record.algorithms}
    algorithms = []
    for label, name in names.items():
        for (algorithm, parameters, budget), labels in shared.items():
            if algorithm == label:
                where = "all" if len(labels) == len(record.problems) else ", ".join(labels)
                algorithms.append([label, name, where, budget, parameters])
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
