"""The student's process: it shuts itself in, then answers its supervisor, one JSON line each way.

It is sent one cell at a time, so no test is in its memory before that test runs.
"""

import json
import os
import sys
from typing import Any, BinaryIO

from autograder.course_folder.master import Json
from autograder.execute.confinement.process import Confinement
from autograder.execute.limits import Limits
from autograder.execute.plain import is_plain
from autograder.execute.preloads import imported
from autograder.execute.student.shell import GradingShell
from statespace_course.exercises.assignments.awards import find_award

# Bound now, so that a student who replaces json.dumps does not cut their own line.
_encode, _decode = json.JSONEncoder().encode, json.JSONDecoder().decode


class Student:
    def __init__(self, shell: GradingShell, requests: BinaryIO, replies: BinaryIO) -> None:
        self.shell, self.requests, self.replies = shell, requests, replies

    def serve(self, confinement: Confinement) -> None:
        start = _decode(self.requests.readline().decode())
        try:
            confinement.enter(start["scratch"], Limits(**start["limits"]))
        except OSError as error:
            self._send({"failure": str(error)})
            return
        sys.path.insert(0, start["scratch"])
        self._send({"pid": os.getpid(), "gaps": confinement.gaps()})
        self.shell.unattended.on_statement = lambda number: self._send({"at": number})
        actions: dict[str, Any] = {
            action.__name__: action for action in (self.run, self.identify, self.fetch, self.read)
        }
        inherited = imported()
        for line in self.requests:
            request = _decode(line.decode())
            outcome = actions[request.pop("do")](**request)
            self._send({"done": outcome, "loaded": imported() & ~inherited})

    def _send(self, message: Json) -> None:
        self.replies.write(_encode(message).encode() + b"\n")
        self.replies.flush()

    def run(self, source: str, own: bool, transcript: str, stop_at: int | None) -> list[Json]:
        self.shell.unattended.begin_cell(own, transcript, stop_at)
        return self.shell.run(source)

    def identify(self) -> str:
        return self.shell.unattended.take_id()

    def fetch(self, names: list[str]) -> Json | None:
        """These variables, if they are plain, but for any that is not set or is still ``...``."""
        space = self.shell.user_ns
        values = {name: space[name] for name in names if space.get(name, ...) is not ...}
        return values if is_plain(values) else None

    def read(self, test: str, student_id: str, without: list[str]) -> Any:
        """The numbers that a built-in question is marked on, as if ``without`` were blank."""
        award = find_award(test)
        assert award is not None
        return award.question(student_id).read(self.shell.user_ns | dict.fromkeys(without, ...))


def main() -> None:
    """Serve one submission in a fresh interpreter, where there is no fork."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1, 2):
        os.dup2(nowhere, standard)
    settings = json.loads(sys.argv[1])
    confinement = Confinement.prepare(settings["hidden"]) if settings["confine"] else Confinement()
    Student(GradingShell.start(os.environ["HOME"]), requests, replies).serve(confinement)
    os._exit(0)
