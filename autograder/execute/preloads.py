"""What the fork server does once for the class, so that no student's process has to.

It does each as soon as a notebook's code hints at it, or one process has had to import it. Until
then, its forks are smaller and quicker without. A set of preloads travels as one bit for each.
"""

import re
import sys
from functools import cache, lru_cache, reduce
from operator import or_
from typing import NamedTuple

BYTES = 4  # of such a set

# Python, IPython and SymPy set much up on first use, which is what a rehearsal is for.
_FORMULA = """
import sympy
from statespace_course.exercises import check_expression

formula = sympy.sympify("Matrix([exp(-t) / 2, 1])")
check_expression(formula, formula)
formula
"""
_QUESTIONS = """
import numpy as np
from statespace_course.exercises import assignments, problems

for _ in range(8):  # the calls after which Python specialises a function
    dice = problems.Dice("rehearsal")
    for question in assignments.ASSIGNMENTS[{name!r}](dice, dice).values():
        question.read(dict.fromkeys(question.names, lambda *_: np.eye(2)))
        display(question)
"""


class Preload(NamedTuple):
    """``hint`` is a pattern in a notebook's code. The ``rehearsal`` runs after the imports."""

    hint: str
    modules: tuple[str, ...] = ()
    rehearsal: str = ""


_LIBRARIES = (
    Preload(
        r"matplotlib|pylab|widgets|\.plot\(|\bcontrol\b",
        ("matplotlib.pyplot", "matplotlib_inline.backend_inline", "ipywidgets"),
    ),
    Preload(r"\brandom\b", ("numpy.random",)),
    Preload(r"\bscipy\b", ("scipy.linalg",)),
    Preload(r"\bintegrate\b", ("scipy.integrate",)),
    Preload(r"\b(signal|control)\b", ("scipy.signal",)),
    Preload(r"\boptimize\b", ("scipy.optimize",)),
    Preload(r"\b(sympy|symbolic)\b", ("sympy",), _FORMULA),
    Preload(r"\bsymbolic\b", ("statespace_course.symbolic.solve",)),
    Preload(r"\bown=", ("statespace_course.exercises.assignments.own.question",)),
    Preload(r"\bpandas\b", ("pandas",)),
)


@cache
def every_preload() -> tuple[Preload, ...]:
    from statespace_course.exercises.assignments import ASSIGNMENTS  # after the server has begun

    return (*_LIBRARIES, *(Preload(name, (), _QUESTIONS.format(name=name)) for name in ASSIGNMENTS))


def hinted(code: str) -> int:
    return reduce(or_, (_hinted_by(line[:1000]) for line in code.splitlines()), 0)


@lru_cache(maxsize=1024)  # most lines are the master's
def _hinted_by(line: str) -> int:
    return sum(1 << bit for bit, one in enumerate(every_preload()) if re.search(one.hint, line))


def imported() -> int:
    """Those whose libraries this process has."""
    return sum(1 << bit for bit, one in enumerate(_LIBRARIES) if one.modules[0] in sys.modules)


def listed(bits: int) -> list[Preload]:
    return [one for bit, one in enumerate(every_preload()) if bits >> bit & 1]


def libraries_among(bits: int) -> int:
    """What a student's process says that it imported may be any number."""
    return bits & (1 << len(_LIBRARIES)) - 1
