"""A score equals nbgrader's, or is better for a documented reason, or the status says to look.

For a longer search, set DIFFERENTIAL_SEEDS to the number of courses.
"""

import json
import os
import shutil
from pathlib import Path
from random import Random

import nbformat
import pytest

from autograder import pipeline
from tests.autograder import quiz
from tests.autograder.builders import write_folder
from tests.autograder.differential import courses
from tests.autograder.differential.courses import NAME
from tests.autograder.differential.edits import EDITS, Attempt, as_saved

pytestmark = pytest.mark.slow
SEEDS = range(int(os.environ.get("DIFFERENTIAL_SEEDS", 2)))


def write_course(root, random, doubtful):
    kinds = [kind for kind in courses.KINDS if doubtful or kind not in courses.DOUBTFUL]
    notebook, questions = courses.master(random, random.sample(kinds, len(kinds)))
    files = {f"source/{NAME}/{path}": text for q in questions for path, text in q.given.items()}
    files["nbgrader_config.py"] = courses.CONFIG
    files["settings_beside.py"] = f"EDITED = {[path for q in questions for path in q.own]}"
    write_folder(root, {path: text.encode() for path, text in files.items()})
    quiz.write_master(root, notebook, NAME)
    quiz.nbgrader(root, "generate_assignment", NAME)
    return questions


def attempt_at(root, questions, edits, random):
    notebook = nbformat.read(root / "release" / NAME / f"{NAME}.ipynb", 4)
    by_id = {cell.id: cell for cell in notebook.cells}
    cells = {q.name: by_id[q.cells[q.answer].id] for q in questions}
    attempt = Attempt(notebook, {name: cell.source for name, cell in cells.items()}, cells)
    answered = [q for q in questions if random.random() < 0.9]
    for question in answered:
        cell = cells[question.name]
        text = question.right if random.random() < 0.8 else question.wrong
        cell.source = cell.source.partition(f"{question.name} = None")[0] * ("math" in cell.source)
        cell.source += text
    for question in questions:
        attempt.files |= question.own
    in_code = [q.name for q in answered if cells[q.name].cell_type == "code"]
    for name in edits:
        for question in random.sample(in_code, 3):
            EDITS[name][0](attempt, cells[question], question, random)
    files = attempt.files | {f"{NAME}.ipynb": json.dumps(as_saved(attempt, random))}
    return {path: text.encode() for path, text in files.items()}


@pytest.fixture(scope="module", params=SEEDS)
def compared(request, tmp_path_factory):
    """Each student's edits, our result and nbgrader's scores, and whether the course is plain."""
    random, top = Random(request.param), tmp_path_factory.mktemp("differential")
    theirs, doubtful = top / "nbgrader", request.param % 2 == 1
    questions = write_course(theirs, random, doubtful)
    ours = shutil.copytree(theirs, top / "ours")
    quiet = [name for name, (_, _, may_flag) in EDITS.items() if not may_flag]
    loud = random.sample(sorted(EDITS.keys() - quiet), len(EDITS) - len(quiet))
    plans = [[], quiet, *([name, random.choice(quiet)] for name in loud), loud[:3]]
    for number, edits in enumerate(plans):
        files = attempt_at(theirs, questions, edits, random)
        write_folder(theirs / "submitted" / f"s{number}" / NAME, files)
        write_folder(top / "handed-in" / f"s{number}", files)
    quiz.nbgrader(theirs, "autograde", NAME)
    expected = quiz.auto_scores(theirs, NAME)
    results = quiz.by_student(pipeline.run(ours, NAME, top / "handed-in"))
    assert results.keys() == expected.keys()
    return [(edits, results[f"s{n}"], expected[f"s{n}"]) for n, edits in enumerate(plans)], doubtful


def test_no_score_differs_without_a_reason(compared):
    for edits, result, expected in compared[0]:
        may_be_better = any(EDITS[name][1] for name in edits)
        for question in result.questions:
            ours, theirs = question.score, expected[question.grade_id]
            better = may_be_better and (ours is None or ours >= (theirs or 0))
            assert ours == theirs or better or result.status == "review", (edits, question)


def test_every_lower_score_is_explained_by_name(compared):
    """A flag that is there for some other reason would not lead the instructor to the mark."""
    for edits, result, expected in compared[0]:
        for question in result.questions:
            if not question.written and question.score < (expected[question.grade_id] or 0):
                name = question.grade_id.removesuffix("-test")
                told = [r for r in result.reasons if name in r or "student's own cells" in r]
                assert told, (edits, result.reasons, question)


def test_ordinary_work_is_graded_alike_and_needs_no_look(compared):
    students, doubtful = compared
    for edits, result, expected in students[:2]:
        scores = {question.grade_id: question.score for question in result.questions}
        assert sum(filter(None, scores.values())) > 10
        if not doubtful:
            assert (scores, result.reasons) == (expected, ()), edits
        doubted = {r.split()[0] for r in result.reasons if "nbgrader gives that all" in r}
        assert all(doubted & set(reason.split()) for reason in result.reasons)


def test_each_reason_for_a_better_score_is_in_the_manual():
    manual = (Path(__file__).parents[3] / "docs" / "grading.md").read_text(encoding="utf-8")
    assert [better for _, better, _ in EDITS.values() if better not in manual] == []
