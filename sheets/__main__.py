"""Where `kinedraft` and `python -m sheets` start."""

import os
import sys


def _ignore_the_current_folder() -> None:
    """`python -m` looks there first, and would take a user's own solver.py for ours."""
    here, home = os.getcwd(), os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    if here != home:
        sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != here]
    os.environ["PYTHONSAFEPATH"] = "1"  # the same for the processes of `batch`


def main() -> None:
    import signal

    # While the libraries load there is nothing to tidy, so Ctrl-C may simply end the process.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    from . import cli

    cli.main()


if __name__ == "__main__":
    _ignore_the_current_folder()
    main()
