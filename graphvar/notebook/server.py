"""Start the private server of this Python process, and talk to it.

It runs apart from the notebook, so that it answers while a cell computes, and so that its jobs
never import the caller's script.
"""

import atexit
import contextlib
import json
import os
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

from graphvar import errors

_STOPPED = "The dashboard's server has stopped. Call explore again."


class PrivateServer:
    def __init__(self) -> None:
        # The package may be found only by a path that the caller has added.
        paths = [str(Path(errors.__file__).parents[1]), os.environ.get("PYTHONPATH", "")]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "graphvar.web.server.private"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
        )
        self._lock, self._unread = threading.Lock(), False
        self.ports: set[int] = set()
        atexit.register(self.stop)

    @property
    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, command: str, argument: Any) -> Any:
        """Return what a method of `graphvar.web.server.private.Views` does."""
        questions, answers = self._process.stdin, self._process.stdout
        assert questions
        assert answers
        line = ""
        with self._lock, contextlib.suppress(OSError, ValueError):
            # An interrupted cell leaves its answer behind.
            if self._unread:
                answers.readline()
            print(json.dumps([command, argument]), file=questions, flush=True)
            self._unread = True
            line, self._unread = answers.readline(), False
        if not line:
            raise errors.GraphvarError(_STOPPED)
        if "error" in (answer := json.loads(line)):
            raise getattr(errors, answer["kind"], errors.GraphvarError)(answer["error"])
        return answer["result"]

    def stop(self) -> None:
        atexit.unregister(self.stop)
        self._process.terminate()
        with contextlib.suppress(OSError):
            self._process.__exit__(None, None, None)
