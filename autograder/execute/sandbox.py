"""Where students' processes come from: a fork server on Linux, fresh interpreters elsewhere."""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from typing import Any

from autograder.data import GradingError
from autograder.execute import preloads
from autograder.execute.channels import PipeChannel, SocketChannel
from autograder.execute.confinement.process import clean_environment, python_command

# macOS has fork, but its system libraries, which NumPy uses, do not survive one.
CAN_FORK = sys.platform == "linux"
CAN_CONFINE = sys.platform == "linux"


class Sandbox:
    """Starts processes that cannot read ``hidden``. Threads and forked workers may share one."""

    def __init__(self, hidden: list[str]) -> None:
        self.home = tempfile.mkdtemp(prefix="statespace-grade-")
        self.forks = CAN_FORK
        self.wanted = 0
        self._settings = json.dumps({"hidden": hidden, "confine": CAN_CONFINE})
        self._log = os.path.join(self.home, "start.log")
        if self.forks:
            self._control, theirs = socket.socketpair()
            with theirs:
                self._server = self._launch("server", stdin=theirs, stdout=subprocess.DEVNULL)

    def _launch(self, module: str, **pipes: Any) -> subprocess.Popen[bytes]:
        with open(self._log, "ab") as log:
            return subprocess.Popen(
                [*python_command(f"autograder.execute.student.{module}"), self._settings],
                env=clean_environment(self.home),
                cwd=self.home,
                stderr=log,
                start_new_session=True,
                bufsize=0,
                **pipes,
            )

    def connect(self, code: str) -> SocketChannel | PipeChannel:
        """A line to a new process, which is ready for the libraries that ``code`` mentions."""
        if not self.forks:
            return PipeChannel(
                self._launch("serving", stdin=subprocess.PIPE, stdout=subprocess.PIPE)
            )
        ours, theirs = socket.socketpair()
        with theirs:
            try:
                self._request(code, [theirs.fileno()])
            except OSError as error:
                ours.close()
                raise self.failure() from error
        return SocketChannel(ours)

    def expect(self, code: str) -> None:
        """Have the server get ready for such code now, while this process has other work."""
        if self.forks:
            with suppress(OSError):  # the first connection will say why
                self._request(code, [])

    def _request(self, code: str, handles: list[int]) -> None:
        wanted = self.wanted | preloads.hinted(code)
        socket.send_fds(self._control, [wanted.to_bytes(preloads.BYTES)], handles)

    def failure(self, cause: str = "") -> GradingError:
        """The error for a fault of the machine's, which must never be taken for a student's."""
        if not cause and os.path.exists(self._log):
            with open(self._log, errors="replace") as log:
                cause = log.read()[-1000:].strip()
        return GradingError(
            f"A process to grade in could not be started ({cause or 'the fork server has gone'}). "
            "The grades so far are saved; run the command again to carry on."
        )

    def close(self) -> None:
        if self.forks:
            self._control.close()
            self._server.kill()
            self._server.wait()
        shutil.rmtree(self.home, ignore_errors=True)
