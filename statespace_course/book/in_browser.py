"""The Python end of the book's pages. It runs in Pyodide, in a Web Worker."""

import ast
import contextlib
import io
import json
import linecache
import tempfile
import traceback
from pathlib import Path
from typing import Any

Json = dict[str, Any]
_LONGEST_OUTPUT = 20_000
_CODE = "your code"


def respond(message: str) -> str:
    request = json.loads(message)
    return json.dumps(_KINDS[request.pop("kind")](**request))


def warm_up() -> None:
    """Import the checks and build the grammar, while the reader is still reading."""
    from statespace_course import exercises, study  # noqa: F401

    exercises.check_value(1, "1").read_as_html()


def panel(state: Json, request: Json, files: dict[str, str]) -> Json:
    """``files`` are the progress file and any set aside. The page keeps them between requests."""
    from statespace_course import study

    # A new folder each time: Pyodide's file system loses a file made where one was once replaced.
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8", errors="replace")
        try:
            reply = study.rebuild(state, folder / "progress.json").handle(request)
        except ValueError as error:
            reply = {"id": request["id"], "error": str(error)}
        return {"reply": reply, "files": {p.name: p.read_text("utf-8") for p in folder.iterdir()}}


def run(code: str) -> Json:
    """Run a coding exercise as a notebook runs a cell: its last expression is shown."""
    linecache.cache[_CODE] = len(code), None, code.splitlines(keepends=True), _CODE
    printed, value, names = _Limited(), None, {"__name__": "__main__"}
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
        try:
            tree = ast.parse(code, _CODE)
            last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
            exec(compile(tree, _CODE, "exec"), names)
            if isinstance(last, ast.Expr):
                value = eval(compile(ast.Expression(last.value), _CODE, "eval"), names)
        except (Exception, SystemExit) as error:
            frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == _CODE]
            lines = [*traceback.format_list(frames[-5:]), *traceback.format_exception_only(error)]
            return {"text": printed.getvalue() + "".join(lines), "html": ""}
        if value is not None and not hasattr(value, "_repr_html_"):
            print(repr(value))
    return {"text": printed.getvalue(), "html": getattr(value, "_repr_html_", str)()}


def explain(A: str, B: str, C: str, u: str, x0: str, method: str) -> Json:
    from statespace_course import symbolic
    from statespace_course.book import maths
    from statespace_course.text import markdown

    given = [text.strip() or None for text in (A, B, C, u, x0)]
    try:
        system = given[0] if given[1:3] == [None, None] else tuple(given[:3])
        steps = symbolic.explain(system, *given[3:], method=method)._repr_markdown_()
    except (ValueError, TypeError, ArithmeticError, NotImplementedError, TimeoutError) as error:
        return {"text": str(error), "html": ""}
    parser = markdown.parser(maths.inline, maths.displayed)
    parser.add_render_rule("heading_open", lambda *_: "<h2>")
    parser.add_render_rule("heading_close", lambda *_: "</h2>")
    return {"text": "", "html": maths.with_punctuation(parser.render(steps))}


class _Limited(io.StringIO):
    def write(self, text: str) -> int:
        super().write(text[: max(0, _LONGEST_OUTPUT - self.tell())])
        return len(text)


_KINDS: dict[str, Any] = {"panel": panel, "run": run, "explain": explain}
