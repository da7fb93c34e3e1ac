"""Markdown with ``$LaTeX$`` as HTML with MathML, which needs no script and no network."""

import re
from functools import cache
from html import unescape
from textwrap import dedent
from typing import TYPE_CHECKING

from statespace_course.text.markdown import parser
from statespace_course.text.mathml import to_mathml

if TYPE_CHECKING:
    from markdown_it import MarkdownIt


def html(markdown: str) -> str:
    first, newline, rest = markdown.strip(" ").partition("\n")  # as a triple-quoted text begins
    return _parser().render(first + newline + dedent(rest))


def inline(markdown: str) -> str:
    return _parser().renderInline(markdown)


def plain(markdown: str) -> str:
    """A label's characters alone, to name a control for a screen reader."""
    level = re.sub(r"\^\{([^{}]*)\}", r"\\text{^}(\1)", markdown)
    return unescape(re.sub("<[^>]*>", "", inline(level))).strip(" =:")


@cache
def _parser() -> "MarkdownIt":
    return parser(to_mathml, _display)


def _display(latex: str) -> str:
    """Equations that stand side by side are set apart, so that a narrow page can wrap them."""
    pieces = latex.split(r"\qquad")
    if not all(map(_balanced, pieces)):
        pieces = [latex]
    maths = "".join(to_mathml(piece, display=True) for piece in pieces if piece.strip())
    return f'<span class="ssc-display ssc-scroll">{maths}</span>'


def _balanced(latex: str) -> bool:
    pairs = ("{", "}"), (r"\begin", r"\end"), (r"\left", r"\right")
    return all(latex.count(opening) == latex.count(closing) for opening, closing in pairs)
