"""What `moebench run --dry-run` shows."""

from moebench.config.plan import Plan
from moebench.core.budget import Budget
from moebench.report.tables.grid import Grid, simple_grid
from moebench.runner.execution import count_runs, missing_runs


def preview(plan: Plan, force: bool) -> Grid:
    missing = {key for batch in missing_runs(plan, force) for key in batch.runs}
    rows = [
        [
            cell.problem,
            cell.algorithm,
            str(Budget(**cell.budget)) if cell.budget else "",
            str(len(cell.runs)),
            str(len(missing.intersection(cell.runs.values()))),
            cell.note,
        ]
        for cell in plan.record.cells
    ]
    total = f"{len(missing):,} of {count_runs(plan):,} runs to do. Nothing was run or written."
    return simple_grid(
        plan.record.title, ["Problem", "Algorithm", "Budget", "Runs", "To do", "Note"], rows, [total], 2
    )
