"""Cut typed, pasted or LaTeX text into numbers, names and signs."""

import re
import unicodedata
from typing import NamedTuple

MAX_CHARACTERS = 6000

FUNCTIONS = {
    **{name: name for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "sqrt", "log")},
    **dict.fromkeys(("heaviside", "ustep", "step", "theta", "us", "u", "h"), "Heaviside"),
    **dict.fromkeys(("diracdelta", "dirac", "delta"), "DiracDelta"),
    **dict.fromkeys(("atan", "arctan"), "atan"),
    "ln": "log",
}
NAMES = {"t": "t", "tau": "tau", "e": "e", "pi": "pi", "i": "i", "j": "i"}

_WORDS = "|".join(sorted([*FUNCTIONS, *NAMES], key=len, reverse=True))
_TOKEN = re.compile(
    rf"(?P<gap>\s*)(?:(?P<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)"
    rf"|(?P<word>{_WORDS})|(?P<sign>[-+*/^()\[\],;'±]))",
    re.ASCII | re.IGNORECASE,
)
_CHARACTERS = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒", "-"),
        **dict.fromkeys("×·⋅∙∗@", "*"),
        **dict.fromkeys("÷⁄∕", "/"),
        **dict.fromkeys("′’", "'"),
        **dict.fromkeys("$\u200b\u2061\u2062\ufeff", ""),
        **{"π": "pi", "τ": "tau", "δ": "delta", "θ": "theta", "√": "sqrt", "{": "(", "}": ")"},
    }
)
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"
_BEFORE_FOLDING = [
    (r"ᵀ", "'"),
    (r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵗⁱʲ]+", r"^(\g<0>)"),
    (r"[¼-¾⅐-⅞]", r"(\g<0>)"),
    (r"\\begin\{[bp]?matrix\}", "["),
    (r"\\end\{[bp]?matrix\}", "]"),
    (r"\\\\", ";"),
    (r"&", ","),
    (rf"\\[dt]?frac{_GROUP}{_GROUP}", r"((\1)/(\2))"),
    (r"\\(left|right|[,!; ])", ""),
    (r"\\(cdot|times)", "*"),
    (r"\\pm|\+/-", "±"),
    (r"\\(?=[a-z])", ""),
]
_AFTER_FOLDING = [
    (r"^\s*[^\W\d][\w()^' -]{0,20}=", ""),  # "x(t) ="
    (r"[;\s]+$", ""),
    (r"\b(np|numpy|sp|sym|sympy|math)\.", ""),
    (r"\b(array|Matrix)(?=\()", ""),
    (r"(?<=[\])])(\^T|\.T|\.')", "'"),
    (r"\.(?=[*/^])", ""),  # MATLAB's .* and friends
    (r"\*\*", "^"),
    (r"\bu_(?=s)", "u"),
]


class TextError(ValueError):
    """The text cannot be read as mathematics. The message says why."""


class Token(NamedTuple):
    kind: str  # "number", "name", "function", or the sign itself
    text: str
    gap: str = ""  # the white space before it


def tokenise(text: str) -> list[Token]:
    if len(text) > MAX_CHARACTERS:
        raise TextError(f"the text is longer than {MAX_CHARACTERS} characters")
    text = _plain(text)
    tokens, position = [], 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if match is None:
            raise TextError(_complaint(text, position))
        tokens.append(_token(match))
        position = match.end()
    if not tokens:
        raise TextError("the text is empty")
    return tokens


def _plain(text: str) -> str:
    for pattern, replacement in _BEFORE_FOLDING:
        text = re.sub(pattern, replacement, text)
    text = unicodedata.normalize("NFKC", text).translate(_CHARACTERS)
    for pattern, replacement in _AFTER_FOLDING:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def _token(match: re.Match[str]) -> Token:
    gap, number, word, sign = (
        (match[group] or "").lower() for group in ("gap", "number", "word", "sign")
    )
    if number:
        if len(number) > 60 or abs(int(number.partition("e")[2] or 0)) > 300:
            raise TextError(f"the number {number[:20]} is too large or too small to work with")
        return Token("number", number, gap)
    if word in NAMES:
        return Token("name", NAMES[word], gap)
    if word:
        return Token("function", FUNCTIONS[word], gap)
    return Token(sign, sign, gap)


def _complaint(text: str, position: int) -> str:
    position += len(text[position:]) - len(text[position:].lstrip())
    for word in re.finditer(r"[^\W\d]\w*", text):
        if word.start() <= position < word.end():
            return (
                f'"{word.group()[:30]}" is not a name I know: put in values, leave out units, '
                "and use only numbers, t, e, pi, i and functions such as exp, sin, cos and sqrt"
            )
    return f'I do not know what "{text[position]}" means here'
