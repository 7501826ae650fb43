from pathlib import Path

import click

from moebench.cli.terminal import results_option, show


@click.command()
@results_option
@click.option("--dry-run", is_flag=True, help="Say what would be removed; remove nothing.")
def clean(results: Path, dry_run: bool) -> None:
    """Remove the stored runs that no experiment under --results uses."""
    from moebench.core.wording import counted
    from moebench.store.removal import remove_unused, unused_runs
    from moebench.store.runs import Store

    store = Store(results)
    unused = unused_runs(store)
    size = sum(path.stat().st_size for path in unused)
    kept = len(set(map(store.path, store.keys())) - set(unused))
    if not dry_run:
        remove_unused(unused)
    what = f"{counted(len(unused), 'run')} that no experiment uses ({size / 1e6:,.1f} MB)"
    show(f"Would remove {what}, and keep {kept:,}.\n" if dry_run else f"Removed {what}, and kept {kept:,}.\n")
