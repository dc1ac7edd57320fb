"""The `graphvar` command. Results go to standard output; all else to standard error."""

import io
import json
import os
import sys
import warnings
from collections.abc import Sequence

from graphvar.cli.arguments import parse_arguments
from graphvar.cli.home import home_of
from graphvar.cli.progress import showing_progress
from graphvar.errors import AmbiguityError, GraphvarError, GraphvarWarning


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    arguments = parse_arguments(sys.argv[1:] if argv is None else argv)
    try:
        if arguments.command in ("serve", "worker"):
            from graphvar.web.server.serving import serve, work

            if arguments.command == "serve":
                serve(arguments.host, arguments.port, arguments.workers, home_of(arguments))
            else:
                work()
            return 0
        recording = warnings.catch_warnings(record=True, action="always", category=GraphvarWarning)
        with recording as caught, showing_progress(sys.stderr):
            report = arguments.run(arguments)
        # Notes wait for the result, so that bad input gets its one line and no more.
        for note in [*report.notes, *(f"Warning: {warning.message}" for warning in caught)]:
            print(note, file=sys.stderr)
        print(json.dumps(report.data) if arguments.json else "\n".join(report.lines), flush=True)
    except AmbiguityError as error:
        flags = [f"--{option.replace('_', '-')}" for option in error.options]
        print(f"graphvar: {error.naming(flags)}", file=sys.stderr)
        return 2
    except GraphvarError as error:
        print(f"graphvar: {error}", file=sys.stderr)
        return 2
    except MemoryError:
        print("graphvar: There is not enough memory for this graph.", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
