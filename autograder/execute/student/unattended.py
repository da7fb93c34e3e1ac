"""Make an IPython shell run a notebook with nobody at the keyboard and nothing to install with."""

import builtins
import getpass
import logging
import os
import re
import sys
import warnings
from collections.abc import Callable
from importlib import import_module
from numbers import Integral
from typing import Any

from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.text import SList

from autograder.execute.outputs import SKIPPED

_INSTALLERS = ("pip", "conda", "mamba", "micromamba", "uv")
_IDLE_MAGICS = (*_INSTALLERS, "matplotlib", "gui", "pdb", "debug")
_INSTALLING = re.compile(rf"\b({'|'.join(_INSTALLERS)})\d? +(pip +)?install\b")
_FILE_BACKENDS = ("agg", "pdf", "ps", "svg")
_MOST_PROMPTS = 100


class Unattended:
    """Answers input(), passes over installs and shell commands, and keeps warnings off stderr.

    In a student's own cell, a statement that fails only because of how grading is run is
    skipped, so that the answer below it still counts.
    """

    def __init__(self, shell: InteractiveShell, output: Any) -> None:
        self._output = output  # the cell's, even while the notebook redirects sys.stdout
        self.on_statement: Callable[[int], object] = lambda number: None
        self._shell = shell
        self._skipped_any = False
        self._student_id: object = None
        self.begin_cell(own=False)
        self._run_code, self._run_line_magic = shell.run_code, shell.run_line_magic
        replacements = {
            "run_code": self._run_statement,
            "run_line_magic": self._line_magic,
            "system": self._shell_command,
            "getoutput": self._shell_output,
            "ask_exit": lambda: None,
        }
        vars(shell).update(replacements)
        # Registered, not intercepted, because IPython also takes `pip install x` without the %.
        for name in _IDLE_MAGICS:
            shell.magics_manager.register_function(_nothing, "line", name)
        self._os_system, os.system = os.system, self._system_call  # type: ignore[assignment]
        warnings.showwarning = _show_warning
        sys.breakpointhook = lambda *_, **__: None
        logging.lastResort = logging.NullHandler()

    def begin_cell(self, own: bool, transcript: str = "", stop_at: int | None = None) -> None:
        """Get ready for a cell, which ends before its statement number ``stop_at``.

        ``transcript`` is the cell's saved output, which echoes what was typed at each prompt.
        """
        self._own, self._transcript = own, transcript.splitlines()
        self._statement, self._stop_at = 0, stop_at
        self._prompts, self._unanswered = 0, False
        if self._student_id is not None:
            self._shell.user_ns["STUDENT_ID"] = self._student_id

    def take_id(self) -> str:
        """STUDENT_ID as it is now, which every later cell will start with."""
        typed = self._shell.user_ns.get("STUDENT_ID")
        usable = isinstance(typed, str | Integral) and not isinstance(typed, bool)
        self._student_id = typed if usable else ""
        return str(self._student_id)[:200]

    def _input(self, prompt: object = "", stream: object = None) -> str:
        self._prompts += 1
        asked = str(prompt).rpartition("\n")[2]
        for number, line in enumerate(self._transcript):
            if line.startswith(asked):
                del self._transcript[: number + 1]
                reply = line.removeprefix(asked)
                return reply.removeprefix(" ")  # JupyterLab puts a space after the prompt
        self._unanswered = True
        if self._prompts == 1:
            print(f"{SKIPPED} input() got an empty reply", file=self._output)
        if self._prompts > _MOST_PROMPTS:
            raise EOFError("nobody is there to answer input()")
        return ""

    def _shell_command(self, line: str = "", *_: object, **__: object) -> None:
        """Nothing is run. A package that was not installed shows when it is imported."""
        if not _INSTALLING.search(line):
            print(f"{SKIPPED} !{line[:200]}", file=self._output)
            self._skipped_any = True

    def _shell_output(self, line: str = "", split: bool = True, *_: object, **__: object) -> Any:
        self._shell_command(line)
        return SList() if split else ""

    def _system_call(self, command: str) -> int:
        """Where no process may be started, os.system says so only in its status."""
        if (status := self._os_system(command)) in (-1, 127 << 8):
            self._shell_command(str(command))
        return status

    def _line_magic(self, name: str, line: str, _stack_depth: int = 1) -> Any:
        if name == "matplotlib" and line.strip().lower() in _FILE_BACKENDS:
            # Their figures last from cell to cell. With any other, they are drawn as if inline.
            return import_module("matplotlib").use(line.strip())
        try:
            return self._run_line_magic(name, line, _stack_depth + 1)
        except UsageError as error:
            print(f"%{name} was passed over: {error}")
            return None

    async def _run_statement(self, code: Any, result: Any = None, *, async_: bool = False) -> bool:
        """Run one top-level statement; True stops the cell."""
        if self._statement == self._stop_at:
            return True
        if self._own and self._statement:
            self.on_statement(self._statement)
        # A Jupyter kernel puts its own back before every cell. A patch lasts to the cell's end.
        if not self._statement:
            builtins.input = getpass.getpass = self._input
        self._statement += 1
        if not self._own or async_:
            return await self._run_code(code, result, async_=async_)
        try:
            exec(code, self._shell.user_global_ns, self._shell.user_ns)
        except BaseException as error:
            if self._is_our_doing(error):
                print(f"{SKIPPED} {type(error).__name__}: {error}", file=self._output)
                self._skipped_any = True
                return False
            if result is not None:
                result.error_in_exec = error
            self._shell.showtraceback(running_compiled_code=True)
            return True
        return False

    def _is_our_doing(self, error: BaseException) -> bool:
        if isinstance(error, NameError):
            return self._skipped_any
        if isinstance(error, ValueError | EOFError):
            return self._unanswered
        # The student's own machine may have had the package, the file or the folder.
        return isinstance(error, ImportError | OSError)


def _nothing(line: str = "") -> None:
    """For a magic that has no use in grading."""


def _show_warning(message: object, category: type[Warning], *_: object, **__: object) -> None:
    print(f"{category.__name__}: {message}", file=sys.stdout)
