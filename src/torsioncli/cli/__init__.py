"""The `torsion` command: options in, exit status out.

Each command imports what it needs when it runs, so that --help and --version start at once.
"""

import gc
import sys

from torsioncli.cli.process import tune_process

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def main() -> None:
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(_INTERRUPTED)
    finally:
        gc.freeze()  # there is no use in collecting on the way out


def _run() -> None:
    tune_process()
    from torsioncli.cli.app import run
    from torsioncli.cli.options import BAD_INPUT
    from torsioncli.cli.streams import OutputLost, watch_streams

    watch_streams()
    try:
        try:
            run()
        finally:
            sys.stdout.flush()
    except OutputLost as lost:
        if lost.reader_left:
            sys.exit(_PIPE_CLOSED)
        print(lost, file=sys.stderr)
        sys.exit(BAD_INPUT)
