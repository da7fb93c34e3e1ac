"""Watch one student's process from outside, and trust nothing that it sends."""

import json
import os
import shutil
import signal
import tempfile
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

import psutil

from autograder.course_folder.master import Json
from autograder.execute.limits import MB, REPLY, Limits
from autograder.execute.preloads import libraries_among
from autograder.execute.sandbox import Sandbox

_TICK = 0.05
_START_UP = 600.0
_MOST_FILES = 10_000
_MOST_CHILDREN = 16
_MOST_STRETCH = 50  # how far load may stretch an allowance on the clock


class Stopped(Exception):
    """The process ended, or must be ended. The message completes "the cell ..."."""


class Supervisor:
    """``used`` is the time charged so far, and ``statement`` how far the last cell got."""

    def __init__(
        self,
        sandbox: Sandbox,
        limits: Limits,
        files: dict[str, bytes],
        folder: tuple[str, ...],
        code: str,
    ) -> None:
        self._sandbox, self.limits = sandbox, limits
        self.used, self.statement = 0.0, 0
        self._buffer = b""
        self._process: psutil.Process | None = None
        self._schedule: int | None = None
        self._channel = sandbox.connect(code)
        try:
            self._top = tempfile.mkdtemp(dir=sandbox.home)
            self._scratch = os.path.join(self._top, *filter(None, folder))
            os.makedirs(self._scratch, exist_ok=True)
            self._start(sandbox, files)
        except (OSError, Stopped, psutil.Error) as error:
            self._channel.close()
            raise sandbox.failure(str(error) if isinstance(error, OSError) else "") from error

    def _start(self, sandbox: Sandbox, files: dict[str, bytes]) -> None:
        for name, content in files.items():
            path = Path(self._scratch, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        self._room = self.limits.scratch + sum(map(len, files.values()))
        self._send({"scratch": self._scratch, "limits": asdict(self.limits)})
        deadline = time.monotonic() + _START_UP
        while (hello := self._receive()) is None:
            if time.monotonic() > deadline:
                raise TimeoutError("it did not answer")
        if "failure" in hello:
            raise OSError(hello["failure"])
        self.gaps: list[str] = hello["gaps"]
        self._process = psutil.Process(hello["pid"])
        with suppress(OSError):
            self._schedule = os.open(f"/proc/{self._process.pid}/schedstat", os.O_RDONLY)

    def ask(self, request: Json, seconds: float) -> Any:
        """The reply to one request. Raises Stopped if a limit is passed or the process ends."""
        self.statement = 0
        began, waited = time.monotonic(), self._waited()
        next_look, spent = began + _TICK, 0.0
        self._send(request)
        try:
            while True:
                message = self._receive() or {}
                if isinstance(message.get("at"), int):
                    self.statement = message["at"]
                now = time.monotonic()
                if "done" in message or now >= next_look:
                    # Time spent queueing for a busy processor is the machine's, not the student's.
                    spent = max(spent, now - began - max(0.0, self._waited() - waited))
                if "done" in message:
                    if isinstance(message.get("loaded"), int):
                        self._sandbox.wanted |= libraries_among(message["loaded"])
                    return message["done"]
                if now >= next_look:
                    if spent > seconds or now - began > _MOST_STRETCH * max(seconds, 1):
                        raise Stopped(f"ran out of time after {spent:.1f} s")
                    self._inspect()
                    next_look = now + _TICK
        finally:
            self.used += spent

    def _send(self, message: Json) -> None:
        self._channel.send(json.dumps(message).encode() + b"\n")

    def _receive(self) -> Json | None:
        if b"\n" not in self._buffer:
            chunk = self._channel.receive(_TICK)
            if chunk == b"":
                raise Stopped("ended the Python process")
            self._buffer += chunk or b""
            if len(self._buffer) > REPLY:
                raise Stopped(f"sent back more than {REPLY // MB} MB")
            if b"\n" not in self._buffer:
                return None
        line, _, self._buffer = self._buffer.partition(b"\n")
        with suppress(ValueError, RecursionError):
            if isinstance(message := json.loads(line), dict):
                return message
        raise Stopped("garbled its line to the grader")

    def _waited(self) -> float:
        """The seconds that the process has spent ready to run but not running (Linux only)."""
        if self._schedule is not None:
            with suppress(OSError, IndexError):
                return int(os.pread(self._schedule, 100, 0).split()[1]) / 1e9
        return 0.0

    def _inspect(self) -> None:
        assert self._process
        with suppress(psutil.Error):  # its end shows on the channel
            family = [self._process, *self._children()]
            if self._process.num_threads() > self.limits.threads:
                raise Stopped(f"started more than {self.limits.threads} threads")
            if len(family) > _MOST_CHILDREN:
                raise Stopped(f"started more than {_MOST_CHILDREN} processes")
            if sum(member.memory_info().rss for member in family) > self.limits.memory + 256 * MB:
                raise Stopped("ran out of memory")
        size = count = 0
        for folder, folders, names in os.walk(self._top):
            count += len(folders) + len(names)
            with suppress(OSError):
                size += sum(os.lstat(os.path.join(folder, name)).st_size for name in names)
            if size > self._room or count > _MOST_FILES:
                raise Stopped("filled its scratch folder")

    def _children(self) -> list[psutil.Process]:
        assert self._process
        return self._process.children(recursive=True) if self.gaps else []

    def close(self) -> None:
        assert self._process
        with suppress(psutil.Error):
            for member in [*self._children(), self._process]:
                with suppress(psutil.Error):
                    member.kill()
        if self.gaps and hasattr(os, "killpg"):  # orphans are no longer children
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        if self._schedule is not None:
            os.close(self._schedule)
        self._channel.close()
        shutil.rmtree(self._top, ignore_errors=True)
