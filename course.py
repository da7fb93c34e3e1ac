"""Run the course with nothing installed but Python 3.11 or newer.

    python course.py lab [DIR] [-- JUPYTER ARGS]   open the lessons in JupyterLab
    python course.py demo [DIR] [--students N]     grade a synthetic class
    python course.py grade ARGS                    run statespace-grade
    python course.py test [PYTEST ARGS]            run the tests

The first run of a command downloads what it needs into a .venv-* folder beside this file.
"""

from __future__ import annotations  # An error on this line means: use Python 3.11 or newer.

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON = (3, 11)
DEMO_FOLDER = "demo-course"
WINDOWS = os.name == "nt"

# Students get an environment of their own, so that nbgrader's menus never reach them.
ENVIRONMENTS = {"lab": "student", "demo": "grading", "grade": "grading", "test": "test"}


def program(environment: Path, name: str) -> str:
    return str(environment / "Scripts" / f"{name}.exe" if WINDOWS else environment / "bin" / name)


def succeeds(*command: str) -> bool:
    try:
        return subprocess.call(command, cwd=ROOT) == 0
    except OSError:
        return False


def prepare(name: str) -> Path:
    """Return an environment that is complete and up to date, making or mending it if need be."""
    environment = ROOT / f".venv-{name}"
    python = program(environment, "python")
    # Written last, so a set-up that was cut short leaves none. An environment cannot be moved.
    stamp = environment / "installed.txt"
    wanted = [ascii(str(ROOT)), hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()]
    found = stamp.read_text(errors="replace").splitlines() if stamp.exists() else []

    usable = found[:1] == wanted[:1] and succeeds(python, "-c", "import pip")
    if usable and found == wanted:
        return environment
    print(f"Setting up {environment.name}. This takes a minute or two, once.", flush=True)
    if not usable and not succeeds(sys.executable, "-m", "venv", "--clear", str(environment)):
        sys.exit(
            f"Could not make {environment}. Check that you can write to its folder. "
            "On Debian and Ubuntu, Python also needs: sudo apt install python3-venv"
        )
    target = "." if name == "student" else f".[{name}]"
    if not succeeds(python, "-m", "pip", "install", "--disable-pip-version-check", "-qe", target):
        sys.exit("The installation failed; see above. Check your connection, then run this again.")
    stamp.write_text("\n".join(wanted))
    return environment


def command_line(action: str, args: list[str]) -> list[str]:
    """The program in the environment that does `action`, and its arguments."""
    if action == "lab":
        return ["statespace", "lab", *args]
    if action == "test":
        return ["python", "-m", "pytest", "-n", "2", "--dist", "loadfile", *args]
    if action == "grade":
        return ["statespace-grade", *args]
    pairs = zip(["", *args], args, strict=False)
    has_folder = any(not arg.startswith("-") and before != "--students" for before, arg in pairs)
    return ["statespace-grade", "demo", *([] if has_folder else [str(ROOT / DEMO_FOLDER)]), *args]


def hand_over(command: list[str]) -> int:
    """Run a program as if it had been typed, so that Ctrl-C and the exit status are its own."""
    if not WINDOWS:
        os.execv(command[0], command)
    signal.signal(signal.SIGINT, lambda *_: None)  # the console sends it to the child too
    return subprocess.call(command)


def main(argv: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(
            f"The course needs Python 3.11 or newer, and this is {sys.version.split()[0]}. "
            "Get one from https://www.python.org/downloads/, or try python3 in place of python."
        )
    if not argv or argv[0] not in ENVIRONMENTS:
        print(__doc__)
        return 0 if argv[:1] in ([], ["-h"], ["--help"]) else 2
    action, *args = argv
    try:
        environment = prepare(ENVIRONMENTS[action])
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the same command again to finish setting up.")
    if action == "test":
        os.chdir(ROOT)
    name, *rest = command_line(action, args)
    return hand_over([program(environment, name), *rest])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
