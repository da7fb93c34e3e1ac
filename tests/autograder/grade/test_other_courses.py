"""Courses that were written for plain nbgrader, by someone who never heard of this grader."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from autograder import pipeline
from autograder.course_folder.layout import Course
from autograder.data import GradingError
from autograder.export import export
from autograder.release.create import release
from tests.autograder import quiz
from tests.autograder.builders import write_folder
from tests.autograder.course_folder.test_settings import CONFIGURE
from tests.autograder.quiz import master_cell, solution

pytestmark = pytest.mark.slow
DELIMITERS = "c.ClearHiddenTests.begin_test_delimeter = 'FROM HERE'\n"
DELIMITERS += "c.ClearHiddenTests.end_test_delimeter = 'TO HERE'\n"
SECRET_TEST = "assert x\n# FROM HERE\nassert x == 42, 'SECRET: it is 42'\n# TO HERE"


def answer(name, text):
    return master_cell(name, solution(text), solution=True)


def make(root, cells, settings="", **files):
    """With no settings, there is no settings file either."""
    write_folder(root, {f"source/quiz/{name}": data for name, data in files.items()})
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    quiz.write_master(root, new_notebook(cells=cells, metadata={"kernelspec": kernel}))
    if settings:
        (root / "nbgrader_config.py").write_text(f"c = get_config()\n{settings}")
    return root


def run(root, **students):
    quiz.submit(root, {s: quiz.fill(quiz.released(root), given) for s, given in students.items()})
    return quiz.by_student(pipeline.run(root, "quiz", root / "submitted"))


def test_what_a_test_may_count_on_scores_as_in_nbgrader(tmp_path):
    skipped = new_code_cell("x = None", metadata={"tags": ["skip-execution"]})
    tests = {
        "helper": "from autograder import LIMIT\nassert LIMIT == 7",
        "skipped": "assert x == 1",
        "notebook": "import json\nassert json.load(open('quiz.ipynb'))['cells']",
        "folder": "from pathlib import Path\nassert Path.cwd().parts[-2:] == ('ann', 'quiz')",
        "stream": "import sys\nassert sys.stdout.writable() and sys.stdout.fileno() > 0",
        "reloaded": "assert shapes.sides == 44",
        "figure": "assert len(plt.gca().lines) == 1",
    }
    steps = [
        "%load_ext autoreload\n%autoreload 2\nimport shapes",
        "import os, time\nopen('shapes.py', 'w').write('sides = 44')\n"
        "os.utime('shapes.py', (time.time() + 5,) * 2)",
        "%matplotlib agg\nimport matplotlib.pyplot as plt\nplt.plot([1, 2])",
    ]
    cells = [answer("x", "x = 1"), skipped, *map(new_code_cell, steps), new_code_cell("")]
    cells += [master_cell(name, test, points=1) for name, test in tests.items()]
    root = make(tmp_path / "c", cells, **{"autograder.py": b"LIMIT = 7", "shapes.py": b"sides = 3"})
    quiz.nbgrader(root, "generate_assignment", "quiz")
    ann = run(root, ann={"x": "x = 1"})["ann"]
    assert (quiz.scores(ann), ann.status, ann.notes) == (dict.fromkeys(tests, 1), "graded", ())
    quiz.nbgrader(root, "autograde", "quiz", "--force")
    assert quiz.auto_scores(root)["ann"] == quiz.scores(ann)


def test_a_skipped_test_is_run_all_the_same(tmp_path):
    root = make(tmp_path / "c", [answer("x", "x = 1"), master_cell("t", "assert x == 1", points=1)])
    release(root)
    notebook = quiz.fill(quiz.released(root), {"x": "x = 2"})
    quiz.find(notebook, "t")["metadata"]["tags"] = ["skip-execution"]
    quiz.submit(root, {"ann": notebook})
    assert run(root)["ann"].score == 0


def test_a_test_that_not_even_the_solution_passes_is_looked_at(tmp_path):
    kernel = "assert x == 1 and type(get_ipython()).__name__ == 'ZMQInteractiveShell'"
    cells = [
        *(answer("x", "x = 1"), master_cell("kernel", kernel, points=1)),
        *(answer("y", "y = 1"), master_cell("hard", "assert y == 1", points=1)),
        *(answer("z", "z = None  # to do"), master_cell("unsolved", "assert z == 1", points=1)),
    ]
    root = make(tmp_path / "c", cells)
    release(root)
    results = run(
        root,
        ann={"x": "x = 1", "y": "y = 2", "z": "z = 1"},
        bob={"y": "y = 2", "z": "z = 2"},
    )
    assert results["ann"].reasons == (
        "nobody passes kernel here, not even the master's own answer",
    )
    assert (results["bob"].score, results["bob"].status) == (0, "graded")


@pytest.mark.parametrize("where", ["course", "jupyter"])
def test_hidden_tests_stay_hidden_whatever_marks_them_out(tmp_path, monkeypatch, where):
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "jupyter"))
    write_folder(
        tmp_path / "jupyter", {"nbgrader_config.py": DELIMITERS.encode() * (where != "course")}
    )
    cells = [answer("x", "x = 42"), master_cell("t", SECRET_TEST, points=1)]
    root = make(tmp_path / "c", cells, CONFIGURE + DELIMITERS * (where == "course"))
    release(root)
    assert run(root, ann={"x": "x = 1"})["ann"].score == 0
    quiz.nbgrader(root, "generate_feedback", "quiz")
    handed_out = [*root.glob("release/*/*"), *root.glob("**/feedback/**/*.html")]
    assert len(handed_out) == 3
    assert not [path for path in handed_out if b"SECRET" in path.read_bytes()]


def test_jupyters_settings_lie_under_the_courses(tmp_path, monkeypatch, capsys):
    shared = "c.Execute.timeout = 9\nc.CourseDirectory.ignore = ['key']\n"
    shared += "c.CourseDirectory.source_directory = 'elsewhere'\nimport only_on_the_hub\n"
    write_folder(tmp_path / "jupyter", {"nbgrader_config.py": shared.encode()})
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "jupyter"))
    root = make(tmp_path / "c", [answer("x", "x = 1")], "c.CourseDirectory.ignore.append('mine')")
    course = Course.open(root)
    assert (course.settings.cell_timeout, course.settings.ignore) == (9, ("key", "mine"))
    assert course.assignments() == ["quiz"]
    assert "only_on_the_hub" in capsys.readouterr().err


def test_our_settings_keep_what_jupyters_would_not_release(tmp_path, monkeypatch):
    write_folder(
        tmp_path / "jupyter", {"nbgrader_config.py": b"c.CourseDirectory.ignore = ['key']"}
    )
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(tmp_path / "jupyter"))
    root = make(tmp_path / "c", [answer("x", "x = 1")], CONFIGURE, key=b"x = 1", data=b"1")
    release(root)
    assert {path.name for path in root.glob("release/quiz/*")} == {"quiz.ipynb", "data"}


def test_nbgraders_release_stands_until_the_master_changes_and_then_nothing_is_lost(tmp_path):
    cells = [answer("x", "x = 1"), master_cell("t", "assert x == 1", points=1)]
    root = make(tmp_path / "c", cells)
    quiz.nbgrader(root, "generate_assignment", "quiz")
    (added := root / "release/quiz/errata.txt").write_text("Added by hand.")
    assert run(root, ann={"x": "x = 1"})["ann"].score == 1 and added.exists()

    cells[1].source = "assert x == 2"
    make(root, cells)
    assert run(root)["ann"].score == 0 and not added.exists()
    assert [path.read_text() for path in root.glob("replaced/release/quiz/*")] == ["Added by hand."]


def test_a_master_edited_since_nbgraders_release_is_released_again(tmp_path):
    cells = [answer("x", "x = 1"), master_cell("t", "assert x == 1", points=1)]
    root = make(tmp_path / "c", cells)
    quiz.nbgrader(root, "generate_assignment", "quiz")
    cells[1].metadata["nbgrader"]["points"] = 3
    assert run(make(root, cells), ann={"x": "x = 1"})["ann"].score == 3


def test_another_weeks_broken_draft_does_not_stop_the_first_run(tmp_path):
    root = make(tmp_path / "c", [answer("x", "x = 1"), master_cell("t", "assert x", points=1)])
    quiz.nbgrader(root, "generate_assignment", "quiz")
    write_folder(root, {"source/next/next.ipynb": b'{"cells": [{"source": "x"}]}'})
    assert run(root, ann={"x": "x = 1"})["ann"].score == 1


def test_a_course_with_no_settings_file_is_not_taken_for_submissions(tmp_path):
    root = make(tmp_path / "c", [answer("x", "x = 1"), master_cell("t", "assert x", points=1)])
    release(root)
    with pytest.raises(GradingError, match="is a course"):
        pipeline.run(root, "quiz", root)
    assert not (root / "submitted").exists()


def test_an_outdated_master_is_told_how_to_update(tmp_path):
    cell = answer("x", "x = 1")
    cell.metadata["nbgrader"]["schema_version"] = 1
    with pytest.raises(GradingError, match="nbgrader update"):
        release(make(tmp_path / "c", [cell]))


def test_a_folder_in_submitted_is_one_student_whatever_the_roster_calls_them(tmp_path):
    root = make(tmp_path / "c", [answer("x", "x = 1"), master_cell("t", "assert x", points=1)])
    prose = new_notebook(cells=[new_markdown_cell("# Read me first\nHand in both notebooks.")])
    nbformat.write(prose, root / "source/quiz/README.ipynb")
    release(root)
    folders = {" ann": "1001", "Bob#": "1002", "cy": "1003"}
    quiz.submit(root, dict.fromkeys(folders, quiz.fill(quiz.released(root), {"x": "x = 1"})))
    for name in folders:
        (root / "submitted" / name / "quiz/README.ipynb").write_text(json.dumps(prose))
    rows = [f"{name}, {name},{n},{n},{name.strip()},1," for name, n in folders.items()]
    sheet = tmp_path / "canvas.csv"
    sheet.write_text(
        "Student,ID,SIS User ID,SIS Login ID,Section,quiz (7)\n"
        + "".join(row.replace(", ", " ", 1) + "\n" for row in rows)
    )
    for _ in range(2):
        results = quiz.by_student(pipeline.run(root, "quiz", root / "submitted", roster=sheet))
        assert {name: (r.score, r.notes) for name, r in results.items()} == dict.fromkeys(
            folders, (1, ())
        )
    assert {path.name for path in (root / "submitted").iterdir()} == set(folders)
    exported = export(root, "quiz", "canvas", sheet).read_text(encoding="utf-8-sig").splitlines()
    assert [line.rpartition(",")[2] for line in exported[-3:]] == ["1"] * 3
