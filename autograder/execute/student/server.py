"""The fork server: a warm Python that forks one student's process for each socket it is handed.

It starts with a clean environment and is never sent a master or a submission, so a fork has
nothing to find in its memory. It ends, and takes its forks with it, when its last user does.
"""

import gc
import importlib
import json
import os
import shutil
import signal
import socket
import sys
from contextlib import suppress

from autograder.execute import preloads
from autograder.execute.confinement.process import Confinement
from autograder.execute.student.serving import Student
from autograder.execute.student.shell import GradingShell


def main() -> None:
    control = socket.socket(fileno=os.dup(0))
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    home = os.environ["HOME"]
    gc.set_threshold(20_000)  # most notebooks then end before their first collection
    try:
        settings = json.loads(sys.argv.pop())
        confinement = (
            Confinement.prepare(settings["hidden"]) if settings["confine"] else Confinement()
        )
        _serve(control, _warm_shell(home), confinement)
    finally:
        shutil.rmtree(home, ignore_errors=True)
    os._exit(0)


def _warm_shell(home: str) -> GradingShell:
    shell = GradingShell.start(home)
    _preload(shell, preloads.Preload("", (), "import numpy as np\nprint(1)\nnp.eye(2)"))
    return shell


def _preload(shell: GradingShell, preload: preloads.Preload) -> None:
    for module in preload.modules:
        with suppress(ImportError):  # the notebook will meet that itself
            importlib.import_module(module)
    if preload.rehearsal:
        for output in shell.run(preload.rehearsal):
            if output["output_type"] == "error":
                raise RuntimeError(f"the course's own code does not run: {output['traceback']}")
        shell.reset()
    gc.freeze()  # a collection in a fork would otherwise copy every page


def _serve(control: socket.socket, shell: GradingShell, confinement: Confinement) -> None:
    served = 0
    while True:
        try:
            request, handles, _, _ = socket.recv_fds(control, preloads.BYTES, 1)
        except ConnectionError:
            return
        if not request:
            return
        for preload in preloads.listed(int.from_bytes(request) & ~served):
            _preload(shell, preload)
        served |= int.from_bytes(request)
        if not handles:
            continue
        with suppress(ChildProcessError):
            while os.waitpid(-1, os.WNOHANG)[0]:
                pass
        if os.fork() == 0:
            try:
                control.close()
                _become_student(handles[0], shell, confinement)
            finally:
                os._exit(0)
        os.close(handles[0])


def _become_student(handle: int, shell: GradingShell, confinement: Confinement) -> None:
    os.setsid()
    os.dup2(1, 2)
    os.closerange(3, handle)
    os.closerange(handle + 1, 1024)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if "numpy.random" in sys.modules:  # or the whole class would draw the same numbers
        sys.modules["numpy.random"].seed(int.from_bytes(os.urandom(4)))
    os.set_blocking(handle, True)
    Student(shell, open(handle, "rb"), open(os.dup(handle), "wb")).serve(confinement)  # noqa: SIM115
