"""What `moebench run --dry-run` shows."""

from moebench.config.plan.experiment import Plan
from moebench.core.budget import Budget
from moebench.report.tables.grid import Grid, simple_grid
from moebench.runner.pending_runs import find_pending_runs


def preview(plan: Plan, force: bool) -> Grid:
    found = find_pending_runs(plan, force)
    rows = [
        [
            cell.problem,
            cell.algorithm,
            str(Budget(**cell.budget)) if cell.budget else "",
            str(len(cell.runs)),
            str(len(found.pending.intersection(cell.runs.values()))),
            cell.note,
        ]
        for cell in plan.record.cells
    ]
    notes = [f"{found.headline} Nothing was run or written.", *found.notices]
    return simple_grid(
        plan.record.title, ["Problem", "Algorithm", "Budget", "Runs", "To do", "Note"], rows, notes, 2
    )
