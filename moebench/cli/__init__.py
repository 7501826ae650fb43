"""The command line. Nothing is imported here, so that Ctrl-C is ours from the first moment."""


def main() -> None:
    try:
        from moebench.cli.signals import stop_on_signals

        stop_on_signals()
    except KeyboardInterrupt:
        raise SystemExit(130) from None

    from moebench.cli.group import commands
    from moebench.cli.process import guarded

    with guarded():
        commands(prog_name="moebench")
