"""Notebook outputs: making them, scoring a test by them, and keeping hidden tests out of them."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction

from autograder.course_folder.master import Json, Master, cell_role, grade_id, joined, squeezed

STOPPED, SKIPPED = "Stopped", "[skipped in grading]"
_COLOURS = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_LOGGED_WARNING = re.compile(r"^(WARNING|INFO|DEBUG)\b.*", re.MULTILINE)
_WRAPPED_NUMBER = re.compile(r"(?:np\.\w+|array|Decimal)\([\['\s]*([^,\]')]+)[\]'\s]*(?:,.*)?\)")
_SHORTEST_SECRET = 8  # shorter lines, such as `else:`, give nothing away and occur by chance


def stream(text: str, name: str = "stdout") -> Json:
    return {"output_type": "stream", "name": name, "text": text}


def error(name: str, message: str) -> Json:
    traceback = [f"{name}: {message}"]
    return {"output_type": "error", "ename": name, "evalue": message, "traceback": traceback}


def stopped(reason: str) -> Json:
    """Stands in for a cell that did not finish, so that nbgrader too scores it 0."""
    return error(STOPPED, f"this cell {reason}")


def result(text: str) -> Json:
    data = {"text/plain": text}
    return {"output_type": "execute_result", "data": data, "metadata": {}, "execution_count": None}


def as_text(outputs: Iterable[Json]) -> str:
    """What the outputs say, without tracebacks."""
    return "\n".join(text for output in outputs if (text := _text(output).strip("\n")))


def _text(output: Json) -> str:
    if output["output_type"] == "stream":
        return joined(output["text"])
    if output["output_type"] == "error":
        return f"{output['ename']}: {output['evalue']}"
    return joined(output["data"].get("text/plain", ""))


def settle(outputs: list[Json], points: float) -> tuple[float, list[Json], str]:
    """Score a test cell that ran: (score, outputs that nbgrader scores alike, a doubt or "").

    As in nbgrader, an error or text on stderr scores 0, a number is partial credit and anything
    else is full marks. Unlike nbgrader, warnings cost nothing, a NumPy number counts as its
    value, and False, NaN and numbers outside [0, points] score 0. A score below nbgrader's
    comes with a doubt.
    """
    outputs = [_forgive_warning(output) for output in outputs]
    values = [output for output in outputs if output["output_type"] == "execute_result"]
    rest = [output for output in outputs if output["output_type"] != "execute_result"]
    if any(output["output_type"] == "error" for output in rest):
        return 0.0, rest, ""
    if any(output.get("name") == "stderr" for output in rest):
        return 0.0, rest, "scored 0 only because something was written to stderr"
    if not values or (value := _number(_text(values[0]))) is None:
        return points, [*rest, *values[:1]] if values and _text(values[0]) else rest, ""
    score = value if 0 <= value <= points else 0.0
    return score, [*rest, result(repr(score))], _doubt(_text(values[0]).strip(), score, points)


def _doubt(shown: str, score: float, points: float) -> str:
    """A test may end by showing a value that was never meant as its score."""
    with suppress(ValueError):
        if float(shown) == score:
            return ""
        if float(shown) > points:
            return f"gave {float(shown):g}, more than its {points:g} points"
    if score == points:
        return ""
    return f"ended in {shown[:40]}, which scored {score:g}; nbgrader gives that all {points:g}"


def _forgive_warning(output: Json) -> Json:
    """The grading shell sends Python's warnings to stdout; this does so for logged ones."""
    if output.get("name") == "stderr" and not _LOGGED_WARNING.sub("", _text(output)).strip():
        return stream(_text(output))
    return output


def _number(text: str) -> float | None:
    text = text.strip()
    if wrapped := _WRAPPED_NUMBER.fullmatch(text):
        text = wrapped[1].strip()
    if text in ("False", "np.False_"):
        return 0.0
    try:
        return float(Fraction(text)) if "/" in text else float(text)
    except ValueError:
        return None
    except ArithmeticError:
        return math.nan


def hide_tests(cells: list[Json], master: Master) -> None:
    """Take hidden tests out of graded cells, in place, wherever they may show.

    Whatever the student copy lacks is hidden, however the course marks it out.
    A test with a hidden part keeps only the kind of its error: the message of a failed assertion
    is part of its source. Any other output that quotes a hidden line is dropped.
    """
    secrets: set[str] = set()
    released = {cell.grade_id: cell.released for cell in master.cells}
    for cell in (cell for cell in cells if cell_role(cell) == "test"):
        source, shown = joined(cell["source"]), released.get(grade_id(cell), "")
        if squeezed(source) != squeezed(shown):
            secrets.update(line.strip() for line in source.splitlines())
            cell["source"] = shown
            built_in = "statespace" in cell["metadata"]
            cell["outputs"] = [*_shown_of_hidden(cell["outputs"], keep_messages=built_in)]
    # A student's own cells are not consulted: there, a quoted test would only be a guess.
    public = "\n".join(joined(c["source"]) for c in cells if cell_role(c) in ("given", "test"))
    secrets = {line for line in secrets if len(line) >= _SHORTEST_SECRET and line not in public}
    for cell in cells:
        if cell.get("outputs"):
            cell["outputs"] = [kept for out in cell["outputs"] if (kept := _censored(out, secrets))]


def _shown_of_hidden(outputs: list[Json], keep_messages: bool) -> Iterable[Json]:
    for output in outputs:
        if output["output_type"] == "error" and output["ename"] != STOPPED:
            yield error(output["ename"], "this test did not pass")
        elif keep_messages or output["output_type"] == "error":
            yield output


def _censored(output: Json, secrets: set[str]) -> Json | None:
    def quotes(*texts: object) -> bool:
        whole = "\n".join(joined(text) for text in texts if isinstance(text, str | list))
        plain = _COLOURS.sub("", whole)
        return any(secret in plain for secret in secrets)

    if output["output_type"] == "error":
        if quotes(output["evalue"], output["traceback"]):
            return error(output["ename"], "raised inside a hidden test")
        return output
    texts = [value for kind, value in output.get("data", {}).items() if kind.startswith("text/")]
    return None if quotes(output.get("text"), *texts) else output
