"""A course may rename nbgrader's folders, or keep them below its settings file."""

import json
import shutil
import zipfile

import nbformat
import pytest

from autograder import pipeline
from autograder.course_folder.layout import Course
from autograder.data import GradingError
from autograder.handback.gradescope import write_autograder
from autograder.marking.reports import graded_assignments
from autograder.release import create
from autograder.release.copying import copy_assignment
from tests.autograder import quiz
from tests.autograder.builders import write_folder
from tests.autograder.course_folder.test_settings import CONFIGURE

STEPS = ("source", "release", "submitted", "autograded")
# The settings, and where they put each of STEPS.
LAYOUTS = {
    "renamed": (
        {f"{step}_directory": name for step, name in zip(STEPS, "abcd", strict=True)},
        "abcd",
    ),
    "nested": (
        {f"{step}_directory": f"work/{step}" for step in STEPS},
        [f"work/{step}" for step in STEPS],
    ),
    "another root": ({"root": "work"}, [f"work/{step}" for step in STEPS]),
    "released at the top": ({"release_directory": "."}, ["source", ".", *STEPS[2:]]),
    "masters at the top": ({"source_directory": "."}, [".", *STEPS[1:]]),
    "moved": ({"root": "/no/longer/here"}, STEPS),
}


def lines(settings):
    return "".join(f"c.CourseDirectory.{name} = {value!r}\n" for name, value in settings.items())


def make_course(root, text, source):
    files = {
        "nbgrader_config.py": f"c = get_config()\n{text}".encode(),
        f"{source}/quiz/quiz.ipynb": nbformat.writes(nbformat.from_dict(quiz.master())).encode(),
        f"{source}/quiz/quiz.md": b"### BEGIN SOLUTION\n",
    }
    write_folder(root, files)
    return root


def solved(release, student):
    answers = quiz.RIGHT | {"student-id": quiz.RIGHT["student-id"].format(student=student)}
    return quiz.fill(json.loads((release / "quiz/quiz.ipynb").read_bytes()), answers)


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_class_is_graded_in_the_courses_own_folders(tmp_path, layout):
    settings, names = LAYOUTS[layout]
    text = lines(settings) + "c.GenerateAssignment.no_database = True\n"
    root = make_course(tmp_path / "course", text, names[0])
    source, release, submitted, autograded = (root / name for name in names)
    assert create.release(root) == ["quiz"]
    assert [path.name for path in (release / "quiz").iterdir()] == ["quiz.ipynb"]

    quiz.hand_in(submitted / "early/quiz", {"quiz": solved(release, "early")})
    quiz.hand_in(submitted / "early/week2", {"week2": {"cells": []}})
    quiz.hand_in(submitted / "absent/week2", {"week2": {"cells": []}})
    pipeline.run(root, "quiz", submitted)
    inbox = quiz.hand_in(tmp_path / "inbox", {"late": solved(release, "late")})
    results = quiz.by_student(pipeline.run(root, "quiz", inbox))
    assert {name: quiz.scores(result) for name, result in results.items()} == {
        "early": quiz.FULL,
        "late": quiz.FULL,
    }
    assert (submitted / "late/quiz/quiz.ipynb").is_file()
    assert (autograded / "late/quiz/quiz.ipynb").is_file()
    assert graded_assignments(Course.open(root)) == ["quiz"]
    assert not [step for step in STEPS if step not in names and (root / step).exists()]
    with pytest.raises(GradingError, match="is a course"):
        pipeline.run(root, "quiz", root)

    with zipfile.ZipFile(write_autograder(root, "quiz")) as archive:
        packed = [name for name in archive.namelist() if name.startswith("course/")]
        archive.extractall(tmp_path / "packed", packed)
    assert not [name for name in packed if "late" in name or "early" in name]
    alone = quiz.hand_in(tmp_path / "alone", {"new": solved(release, "new")})
    there = quiz.by_student(pipeline.run(tmp_path / "packed/course", "quiz", alone))
    assert list(there) == ["new"] and quiz.scores(there["new"]) == quiz.FULL


@pytest.mark.slow
@pytest.mark.parametrize(
    ("layout", "order"), [("renamed", 1), ("renamed", -1), ("another root", 1)]
)
def test_plain_nbgrader_agrees_on_the_folders(tmp_path, layout, order):
    settings, names = LAYOUTS[layout]
    root = make_course(
        tmp_path / "course", "".join([lines(settings), CONFIGURE][::order]), names[0]
    )
    quiz.nbgrader(root, "generate_assignment", "quiz")
    release, submitted = root / names[1], root / names[2]
    assert [path.name for path in (release / "quiz").iterdir()] == ["quiz.ipynb"]
    quiz.hand_in(submitted / "ann/quiz", {"quiz (1)": solved(release, "ann")})
    quiz.nbgrader(root, "autograde", "quiz")
    scores = quiz.auto_scores(Course.open(root).gradebook.parent)["ann"]
    assert {name: scores[name] for name in quiz.FULL} == quiz.FULL


@pytest.mark.slow
def test_the_term_is_found_from_another_root(tmp_path, monkeypatch):
    first = create.built_in_masters()[0]
    monkeypatch.setattr(create, "built_in_masters", lambda: [first])
    write_folder(tmp_path, {"nbgrader_config.py": lines({"root": "work"}).encode()})
    create.init_course(tmp_path)
    create.init_course(tmp_path, "spring")  # the master, which is there by now, names no term
    assert "spring" in next(tmp_path.glob("work/release/*/*.ipynb")).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"release_directory": "source"}, "source_directory overlap with .*release_directory"),
        ({"release_directory": "./source/"}, "overlap"),
        ({"submitted_directory": "."}, "submitted_directory overlap"),
        ({"autograded_directory": "results"}, "overlap with statespace-grade's results/"),
        ({"source_directory": "results/masters"}, "results/ overlap"),
        ({"submitted_directory": "../in"}, "submitted_directory outside the course"),
        ({"directory_structure": "{student_id}/{nbgrader_step}"}, "directory_structure"),
    ],
)
def test_a_layout_that_could_lose_files_is_refused(tmp_path, settings, cause):
    make_course(tmp_path, lines(settings), "source")
    with pytest.raises(GradingError, match=cause):
        Course.open(tmp_path)


def test_no_release_can_replace_a_folder_of_the_course(tmp_path):
    root = make_course(tmp_path, lines({"release_directory": "."}), "source")
    shutil.copytree(root / "source/quiz", root / "source/submitted")
    assert Course.open(root).assignments() == ["quiz"]
    with pytest.raises(GradingError, match="a folder of the course"):
        copy_assignment(root, "quiz", "autograded", print)
