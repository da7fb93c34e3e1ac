"""Imports point one way, and the numbers need only NumPy and SciPy."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import statespace_course as ssc

PACKAGE = Path(ssc.__file__).parent
LAYERS = {"exercises", "symbolic", "text", "views"}
MAY_IMPORT = {
    "numbers": {"text"},
    "text": set(),
    "symbolic": {"numbers", "text"},
    "views": {"numbers"},
    "exercises": {"numbers", "text", "symbolic", "views"},
}
EXCEPTIONS = {("responses.py", "views")}  # Response.plot(), which imports when it is called


def layer(module):
    part = (module + ".").split(".")[1]
    return part if part in LAYERS else "views" if part in ("widgets", "diagrams") else "numbers"


def imports(path):
    """The full name of everything that a file imports, inside functions too."""
    package = ".".join(path.relative_to(PACKAGE.parent).parent.parts)
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def breaks_the_rules(path, name):
    top = name.split(".")[0]
    if top != PACKAGE.name:
        return top in ("autograder", "nbgrader")
    source, target = layer(".".join(path.relative_to(PACKAGE.parent).parts)), layer(name)
    return target not in {source, *MAY_IMPORT[source]} and (path.name, target) not in EXCEPTIONS


def test_imports_point_one_way():
    pairs = [(path, name) for path in PACKAGE.rglob("*.py") for name in imports(path)]
    assert (PACKAGE / "steady.py", "statespace_course.modes.eigenvalues") in pairs
    assert breaks_the_rules(PACKAGE / "steady.py", "statespace_course.symbolic.t")
    assert [pair for pair in pairs if breaks_the_rules(*pair)] == []


def test_numbers_load_neither_sympy_nor_matplotlib():
    code = (
        "import sys, statespace_course as ssc;"
        "ssc.step_response(('[-2 0; 1 -1]', [1, 0])); ssc.step_info(ssc.models.dc_motor());"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=PACKAGE.parent, text=True)
    assert "numpy" in loaded.split()
    assert not {"sympy", "matplotlib", "ipywidgets", "control"} & set(loaded.split())


@pytest.mark.parametrize("name", ["symbolic", "views", "widgets", "diagrams", "exercises"])
def test_the_rest_loads_on_first_use(name):
    assert getattr(ssc, name).__name__.endswith(name)
    assert name in dir(ssc)


def test_an_unknown_name_is_an_attribute_error():
    assert not hasattr(ssc, "bode")
