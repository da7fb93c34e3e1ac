"""Markdown with $mathematics$ as inert HTML and MathML: no script, no link, nothing to fetch."""

import html
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import Any

from markdown_it.token import Token
from markupsafe import Markup

from autograder.course_folder.master import Json
from autograder.gradebook.pictures import extract
from statespace_course.text.markdown import parser
from statespace_course.text.mathml import to_mathml

MATH_STYLE = Markup("math[display=block] { margin: .6em 0; }")
_LONGEST_FORMULA = 4000
_LONGEST_MARKDOWN = 50_000
# A macro can expand to any size, whatever the length of the formula.
_DEFINITION = re.compile(r"\\((re)?new(command|environment)|providecommand|[egx]?def|let|Declare)")
_ALIGNED = re.compile(r"(\\(?:begin|end))\{(?:align|eqnarray\*?)\}")
_EQUATION = re.compile(r"\\(?:begin|end)\{equation\*?\}")


def markdown(text: str, pictures: Mapping[str, str] | None = None) -> Markup:
    """``pictures`` has the data URI for each ``![caption](attachment:NAME)``."""
    if len(text) > _LONGEST_MARKDOWN:
        return Markup("<pre>{}</pre>").format(text)
    return Markup(_PARSER.render(text, {"pictures": pictures})) if pictures else _without(text)


@lru_cache(maxsize=256)
def _without(text: str) -> Markup:
    return Markup(_PARSER.render(text, {"pictures": {}}))


def with_pictures(text: str, attachments: Json) -> Markup:
    """A notebook's Markdown cell, with the pictures that were pasted into it."""
    return markdown(*extract(text, attachments))


@lru_cache(maxsize=4096)
def mathml(latex: str, block: bool = False) -> str:
    """A formula that cannot be converted is shown as it was typed."""
    if len(latex) > _LONGEST_FORMULA or _DEFINITION.search(latex):
        return f"<code>{html.escape(latex)}</code>"
    return to_mathml(_ALIGNED.sub(r"\1{aligned}", _EQUATION.sub("", latex)), display=block)


def _picture(_: object, tokens: Sequence[Token], at: int, __: object, env: dict[str, Any]) -> str:
    address, caption = str(tokens[at].attrs["src"]), html.escape(tokens[at].content)
    if source := env["pictures"].get(address.removeprefix("attachment:")):
        return f'<img src="{html.escape(source)}" alt="{caption}">'
    return f"[a picture that is not in the notebook: {caption}]"


def _link(_: object, tokens: Sequence[Token], at: int, *__: object) -> str:
    return f'<span title="{html.escape(str(tokens[at].attrs["href"]))}">'


_PARSER = parser(mathml, partial(mathml, block=True)).disable(["autolink", "reference"])
_PARSER.add_render_rule("image", _picture)
_PARSER.add_render_rule("link_open", _link)
_PARSER.add_render_rule("link_close", lambda *_: "</span>")
