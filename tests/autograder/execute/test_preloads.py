"""The fork server loads a library only for a class that needs it, and nothing else changes."""

import json
import subprocess
import sys

import pytest

from autograder.course_folder.master import grade_id
from autograder.execute import preloads
from tests.autograder import quiz


def modules(code):
    return {name for one in preloads.listed(preloads.hinted(code)) for name in one.modules}


def test_code_hints_at_the_libraries_that_it_uses():
    assert modules("import numpy as np\nx = [1, 2]") == set()
    assert modules("import sympy as sp\nfrom scipy import signal") == {
        "sympy",
        "scipy.linalg",
        "scipy.signal",
    }


def test_every_preload_has_a_bit_and_a_student_can_ask_only_for_libraries():
    assert len(preloads.every_preload()) <= 8 * preloads.BYTES
    for claimed in (-1, 2**200 - 1):
        asked = preloads.listed(preloads.libraries_among(claimed))
        assert asked == [one for one in preloads.every_preload() if one.modules]


@pytest.mark.slow
def test_the_grader_and_a_numerical_assignment_need_no_sympy():
    code = (
        "import sys, autograder.grade.stages, autograder.execute.student.server\n"
        "from statespace_course.exercises import question\n"
        "asked = question('ps2_eigendecomposition', 'transition', 'a1')\n"
        "print(asked.mark(asked.read({'Phi': '[1 t; 0 1]'})).correct, 'sympy' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "False"]


@pytest.mark.slow
def test_every_rehearsal_runs_and_leaves_nothing_behind(course, grade):
    hints = " ".join(one.hint for one in preloads.every_preload() if not one.modules)
    look = (
        f"# {hints} sympy symbolic own=\nimport numpy as np\nprint(np.random.rand())\n"
        "trace = 0 if {'formula', 'dice'} & set(globals()) else -3"
    )
    results = grade(course, {name: quiz.solved(course, name, trace=look) for name in "ab"})
    assert [quiz.scores(result) for result in results.values()] == [quiz.FULL] * 2
    graded = (json.loads(path.read_bytes()) for path in course.glob("autograded/*/quiz/quiz.ipynb"))
    cells = (c for notebook in graded for c in notebook["cells"] if grade_id(c) == "trace")
    assert len({cell["outputs"][0]["text"] for cell in cells}) == 2
