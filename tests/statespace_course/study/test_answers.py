"""The Python end of answer boxes and predictions."""

import json
import subprocess
import sys

import pytest

from statespace_course import study
from statespace_course.exercises import check_steady_state
from statespace_course.exercises.lesson_key import KEY, Part, value
from statespace_course.study import prose
from tests.statespace_course.study.asking import ask, reply, text_of


def verdict(box, *given):
    return ask(box, "check", given=given)["verdict"]


def test_every_exercise_has_a_box_whose_labels_are_typeset():
    for number in KEY:
        view = study.answer(number).page_state()["panel"]
        assert view["fields"] and all(field["name"] for field in view["fields"])
        assert not set("$\\") & set(
            text_of(json.dumps(view, ensure_ascii=False).replace('\\"', ""))
        )


def test_the_page_is_not_given_the_answer():
    assert "13.8" not in json.dumps(study.answer("8.4").page_state())


def test_a_mistake_is_named_and_drawn():
    said = verdict(study.answer("2.5"), [["1", "e^t"], ["e^t", "1"]])
    assert (said["tone"], said["heading"]) == ("wrong", "✗ Exponential taken entry by entry.")
    assert said["picture"].startswith('<img src="data:image/svg+xml;base64,')


def test_gaps_are_pointed_out():
    box = study.answer("2.2")
    assert verdict(box, [["", ""], ["", " "]])["message"] == "Give your answer first."
    assert "Row 2, column 1 of e^(At)" in verdict(box, [["1", "t"], ["", "1"]])["message"]
    assert "Right so far" in verdict(study.answer("6.4"), "-3", "")["message"]


def test_an_entry_cannot_spill_into_the_next():
    assert verdict(study.answer("2.2"), [["1", "2t - t"], ["1 -1", "1"]])["tone"] != "wrong"


def test_the_echo_is_the_checks_own_reading_and_no_verdict():
    def echo(number, text):
        return ask(study.answer(number), "read", field=0, value=text)

    assert text_of(echo("2.1", "6exp(-t/2)")["html"]).startswith("Read as 6e")
    assert echo("1.1", "3")["html"].replace("3", "4") == echo("1.1", "4")["html"]
    assert "x" not in text_of(echo("1.2", "4 x 2")["html"])
    assert "could also mean" in echo("2.1", "6e^-t/2")["html"]
    assert echo("2.1", "6e^(")["unreadable"] == [0]
    assert "<b>" not in echo("2.1", "<b>6</b>")["html"]


def test_a_grid_is_echoed_as_far_as_it_goes():
    echo = ask(study.answer("2.2"), "read", field=0, value=[["1", ""], ["2 +* 3", "e^-t/2"]])
    assert echo["unreadable"] == [2]
    assert "Row 2, column 1" in echo["html"] and "Row 2, column 2" in echo["html"]


def test_an_entry_is_echoed_as_it_is_checked():
    box = study.answer("x", value("v", [1.5, 2]))
    assert text_of(ask(box, "read", field=0, value=[["1,5"], ["2"]])["html"]) == "Read as 1.52"
    assert verdict(box, [["1,5"], ["2"]])["tone"] == "right"
    assert ask(box, "read", field=0, value=[["[1, 2]"], [""]])["unreadable"] == [0]


def test_a_line_of_working_is_echoed_whole():
    echo = ask(study.answer("2.1"), "read", value="x(t) = 2(t + 1) = 2t + 2")
    assert text_of(echo["html"]) == "Read as 2(t+1)=2t+2"


def test_working_is_marked_up_to_its_first_fault():
    lines = ["int(e^(-2tau), tau, 0, t)", "(1 - e^(-2t))/2", "1/2 + e^(-2t)/2", "0"]
    marks = ask(study.answer("2.1"), "working", lines=lines)["marks"]
    assert marks == ["", "✓ follows", "✗ does not follow"]


def test_an_instructors_own_exercise_replaces_the_keys():
    unstable = Part(
        lambda x: check_steady_state(([[1]], [1]), x), (study.Box("$x$", or_none="There is none"),)
    )
    box = study.answer("1.1", unstable)
    assert [verdict(box, given)["tone"] for given in ("-1", None)] == ["wrong", "right"]
    with pytest.raises(ValueError, match="only in the lesson's notebook"):
        study.rebuild(box.page_state())


def test_a_saved_answer_is_marked_again_after_an_edit():
    verdict(study.answer("x", value("n", 3)), "3")
    assert ask(study.answer("x", value("n", 4)), "open")["verdict"]["tone"] == "wrong"
    assert "given" not in ask(study.answer("x", value("n", [3, 4])), "open")


def test_a_draft_is_kept_without_a_verdict():
    box = study.answer("1.1")
    verdict(box, "4")
    ask(box, "keep", given=["3"], lines=["1 + 2"])
    assert ask(box, "open") == {"given": ["3"], "working": ["1 + 2"], "verdict": None}


def test_a_broken_check_or_request_gets_a_reply():
    box = study.answer("x", Part(lambda answer: 1 / 0, (study.Box("x"),)))
    assert "ZeroDivisionError" in reply(box, "check", given=["1"])["error"]
    assert "does not suit" in reply(box, "check", given=[])["error"]


def test_a_wrong_number_says_what_would_do():
    with pytest.raises(TypeError, match="in quotes"):
        study.answer(2.1)
    with pytest.raises(ValueError, match="no exercise"):
        study.answer("2.99")


def test_the_first_prediction_stands_and_its_reason_is_not_shown():
    def prediction():
        return study.predict("2.a", "Which?", options=["a", "b"], right="b", why="Because.")

    ask(prediction(), "commit", choice="a")
    assert ask(prediction(), "commit", choice="b")["choice"] == "a"
    assert "Which?" in repr(prediction()) and "Because" not in repr(prediction())
    with pytest.raises(ValueError, match="not one of the options"):
        study.predict("2.a", "Which?", options=["a"], right="b", why="")


def test_an_indented_explanation_is_prose():
    html = prose.html("""First $x$.

        Second, with
        $$a = 1, \\qquad b = 2$$ <b>in it</b>.""")
    assert html.count("<math") == 3 and "<code" not in html and "<b>" not in html


@pytest.mark.slow
def test_a_panel_is_rebuilt_from_its_page_state_with_no_notebook(tmp_path):
    panels = (
        study.answer("1.1"),
        study.predict("p", "?", why=""),
        study.practice(),
        study.progress(),
    )
    requests = {"op": "check", "given": ["3"]}, {"op": "commit", "choice": "a"}, {"op": "open"}
    jobs = list(zip([p.page_state() for p in panels], [*requests, {"op": "map"}], strict=True))
    code = (
        "import json, sys\n"
        "sys.modules.update(dict.fromkeys(['ipywidgets', 'IPython', 'matplotlib']))\n"
        "from statespace_course.study import rebuild\n"
        "for state, request in json.load(sys.stdin):\n"
        "    rebuild(state, sys.argv[1]).handle(request)['result']"
    )
    path = tmp_path / "elsewhere.json"
    subprocess.run([sys.executable, "-c", code, path], input=json.dumps(jobs).encode(), check=True)
    record = json.loads(path.read_text())
    assert [len(record[name]) for name in ("answers", "predictions", "problems")] == [1, 1, 1]
