"""The one way in which Markdown with ``$LaTeX$`` is read. HTML in it stays text."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

Typeset = Callable[[str], str]


def parser(inline: Typeset, displayed: Typeset) -> "MarkdownIt":
    """A new parser. Each function makes the HTML of one formula from its LaTeX.

    >>> parser(str.upper, str.title).renderInline("$ab$ <i> $$cd$$")
    'AB &lt;i&gt; Cd'
    """
    from markdown_it import MarkdownIt
    from mdit_py_plugins.amsmath import amsmath_plugin
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def formula(_: object, tokens: Any, at: int, *__: object) -> str:
        token = tokens[at]
        return (inline if token.type == "math_inline" else displayed)(token.content.strip())

    made = MarkdownIt("js-default").use(amsmath_plugin)
    made.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    for kind in ("math_inline", "math_inline_double", "math_block", "amsmath"):
        made.add_render_rule(kind, formula)
    return made
