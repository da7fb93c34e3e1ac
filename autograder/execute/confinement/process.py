"""Shut the current process in before it runs a student's code."""

import ctypes
import math
import os
import signal
import struct
import sys
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from autograder.execute.confinement import landlock, seccomp
from autograder.execute.limits import Limits

_PR_SET_PDEATHSIG, _PR_SET_NO_NEW_PRIVS = 1, 38
_CAPABILITY_VERSION = 0x20080522
_TRUNCATION, _SCOPED_SIGNALS = 3, 6  # the first Landlock ABI that has each
_PACKAGE = __name__.partition(".")[0]


def clean_environment(home: str) -> dict[str, str]:
    """All the environment that a student's process sees."""
    needed = ("SYSTEMROOT", "LD_LIBRARY_PATH")
    return {
        **{name: os.environ[name] for name in needed if name in os.environ},
        **dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "MPLCONFIGDIR"), home),
        **dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
        "PATH": os.defpath,
        "PYTHONUTF8": "1",
        "PYTHONHASHSEED": "0",  # so that a regrade meets sets in the same order
        "MALLOC_ARENA_MAX": "1",  # each further arena would count 64 MB against the memory limit
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "NBGRADER_EXECUTION": "autograde",
    }


def python_command(module: str) -> list[str]:
    """Run ``module`` with this process's libraries, whatever the environment and the folder."""
    path = [entry for entry in sys.path if entry] + [str(Path(__file__).resolve().parents[3])]
    start = f"import sys; sys.path[:] = {path!r}; from {module} import main; main()"
    return [sys.executable, "-c", start]


def private_folders(*paths: Path) -> list[str]:
    """What no submission may read, even where it lies inside a library folder."""
    return [
        *(str(path.resolve()) for path in paths),
        os.path.expanduser("~"),
        tempfile.gettempdir(),
    ]


@dataclass(frozen=True)
class Confinement:
    """Whatever this machine can enforce, prepared once and entered by each student's process."""

    rules: list[landlock.Rule] = field(default_factory=list)
    program: bytes = b""

    @classmethod
    def prepare(cls, hidden: Iterable[str], listening: bool = False) -> "Confinement":
        abi = landlock.version()
        return cls(
            landlock.reading_rules(hidden) if abi else [],
            seccomp.compile_filter(signals=abi >= _SCOPED_SIGNALS, listening=listening),
        )

    def gaps(self) -> list[str]:
        """What a submission can still do here."""
        files = [] if self.rules else ["read and change your files, the masters included"]
        calls = [] if self.program else ["use the network", "start and signal other processes"]
        if self.rules and not self.program and landlock.version() < _TRUNCATION:
            files = ["empty any file that you may write to"]
        return files + calls

    def enter(self, scratch: str, limits: Limits) -> None:
        os.chdir(scratch)
        os.environ.update(HOME=scratch, TMPDIR=scratch, TEMP=scratch)
        tempfile.tempdir = scratch
        if os.path.exists(_PACKAGE) or os.path.exists(f"{_PACKAGE}.py"):  # the course's own
            for name in [name for name in sys.modules if name.partition(".")[0] == _PACKAGE]:
                del sys.modules[name]
        if sys.platform != "win32":
            _set_resource_limits(limits)
        if sys.platform == "linux":
            _drop_privileges()
        if self.rules:
            landlock.restrict(self.rules, scratch)
        if self.program:
            seccomp.restrict(self.program)


def _set_resource_limits(limits: Limits) -> None:
    import resource

    ceilings = {
        resource.RLIMIT_CORE: 0,
        resource.RLIMIT_FSIZE: limits.file_size,
        resource.RLIMIT_NOFILE: 256,
    }
    if math.isfinite(limits.timeout):  # in case the supervisor is killed
        ceilings[resource.RLIMIT_CPU] = int(2 * limits.timeout) + 30
    with suppress(OSError):  # without /proc the supervisor's watch on memory is all there is
        pages = int(Path("/proc/self/statm").read_bytes().split()[0])
        ceilings[resource.RLIMIT_AS] = pages * resource.getpagesize() + limits.memory
    for kind, ceiling in ceilings.items():
        with suppress(ValueError):  # already lower
            resource.setrlimit(kind, (ceiling, ceiling))


def _drop_privileges() -> None:
    """Root without capabilities cannot raise its limits again."""
    libc, one, zero = landlock.libc(), ctypes.c_ulong(1), ctypes.c_ulong(0)
    no_capabilities = ctypes.create_string_buffer(24)
    header = ctypes.create_string_buffer(struct.pack("Ii", _CAPABILITY_VERSION, 0))
    if libc.capset(header, no_capabilities) or libc.prctl(
        _PR_SET_NO_NEW_PRIVS, one, zero, zero, zero
    ):
        raise OSError(ctypes.get_errno(), "privileges could not be dropped")
    libc.prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
