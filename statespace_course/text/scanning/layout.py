"""Turn what the grammar cannot see, such as spaces and line breaks, into tokens that it can."""

from collections.abc import Iterator

from statespace_course.text.scanning.brackets import Group, Item, ends_value, nested, spaced
from statespace_course.text.scanning.choices import Choices, Spaces
from statespace_course.text.scanning.clauses import (
    SEPARATORS,
    as_cases,
    with_conditions,
    with_labels,
)
from statespace_course.text.scanning.definitions import with_functions
from statespace_course.text.scanning.tokens import Token
from statespace_course.text.scanning.vocabulary import SCALAR_FUNCTIONS
from statespace_course.text.tree import TextError

_STARTS_VALUE = {"NUMBER", "NAME", "FUNCTION", "ROOT", "GROUP", "_FRACTION", "_INTEGRAL", "LABEL"}
_TAKES_ARGUMENT = {"POWER", "_LOWER", "_FRACTION", "_BINOMIAL", "FUNCTION", "ROOT"}
_ARITHMETIC = {"NUMBER", "NAME", "SIGN", "POWER"}  # most brackets hold no more
_COLUMN, _ROW = Token("_COLUMN", ","), Token("_ROW", ";")


def laid_out(tokens: list[Token], choices: Choices) -> list[Token]:
    """The terminals for the parser."""
    whole = nested(tokens)
    while whole.items and (whole.items[-1].text == "." or whole.items[-1].type in SEPARATORS):
        if isinstance(whole.items[-1], Group):
            break
        whole.items.pop()
    if not whole.items:
        raise TextError("the text is empty")
    whole.items = with_functions(whole.items)
    for k, (before, item, after) in enumerate(_with_neighbours(whole.items)):
        if (
            before.type == "NUMBER"
            and item.text == "*"
            and "\n" in after.gap
            and "e" in before.text
        ):
            # MATLAB prints a common factor on a line of its own.
            whole.items[k + 1 :] = [Group(Token("OPEN", "["), whole.items[k + 1 :])]
            break
    latex = any(token.source.startswith("\\") for token in tokens)
    return list(_contents(whole, choices.spaces, latex, False))


def _contents(group: Group, spaces: Spaces, latex: bool, scalar: bool) -> Iterator[Token]:
    items = group.items
    if not all(item.type in _ARITHMETIC for item in items):
        items = _without_alignment(_tex_arguments(items), group.text)
        items = with_labels(with_conditions(items, top=not group.text))
        items = _differentials(_without_stray_separators(items))
    if group.text == "<" and not any(item.type == "_ROW" for item in items):
        if {",", "|"} <= {item.text for item in items}:
            raise TextError("between < and >, put each column in its own < and >")
        items = [_ROW if item.text == "," else item for item in items]
    if not scalar:
        items = list(_separated(items, group.text, spaces, latex))
    if not items:
        raise TextError("a pair of brackets is empty" if group.text else "the text is empty")
    for before, item, after in _with_neighbours(items):
        if isinstance(item, Group):
            argument = before.type == "FUNCTION" and before.text in SCALAR_FUNCTIONS
            yield item.opener
            if before.text == "piecewise":
                item = Group(item.opener, as_cases(item.items))
            yield from _contents(
                item,
                spaces,
                latex,
                argument
                or before.type == "POWER"
                or (after.type == "_LOWER" and spaces is Spaces.USUAL),
            )
            yield Token("_CLOSE", "")
            continue
        if before.type == "FUNCTION" and item.type == "SIGN":  # exp -t
            yield Token("OPERATOR", "")
        yield item


def _with_neighbours(items: list[Item]) -> Iterator[tuple[Item, Item, Item]]:
    edge = Token("", "")
    return zip([edge, *items], items, [*items[1:], edge], strict=False)


def _tex_arguments(items: list[Item]) -> list[Item]:
    r"""Braces around a lone sign or word are only type-setting; \frac12 takes a digit each."""
    done: list[Item] = []
    for before, item, after in _with_neighbours(items):
        while isinstance(item, Group) and item.text == "{" and len(item.items) == 1:
            inner = item.items[0]
            called = after.text in ("(", "_") and not _owed_to_fraction(done)
            word = inner.type not in ("NUMBER", "NAME", "GROUP")
            if before.type in _TAKES_ARGUMENT or not (word or (called and inner.type == "NAME")):
                break
            item = spaced(inner, item.gap)
        while item.type == "NUMBER" and item.text[1:2].isdigit() and _owed_to_fraction(done):
            done.append(Token("NUMBER", item.text[0]))
            item = Token("NUMBER", item.text[1:])
        kinds = [earlier.type for earlier in done[-3:]]
        if kinds[-2:] == ["NAME", "_LOWER"] and kinds[0] != "POWER" and (index := _index(item)):
            done.pop()
            letter = done.pop()
            item = Token("NAME", f"{letter.text}_{index}", letter.gap, f"{letter.text}_{index}")
        done.append(spaced(item, "") if _owed_to_fraction(done) else item)
    return done


def _index(item: Item) -> str:
    r"""The subscript of {x}_{1} or \omega_{\rm n}, if it is all digits or all letters."""
    parts = item.items if isinstance(item, Group) and item.text == "{" else [item]
    index = "".join(part.text for part in parts)
    return index if index.isdigit() or all(part.type == "NAME" for part in parts) else ""


def _owed_to_fraction(done: list[Item]) -> bool:
    return any(item.type in ("_FRACTION", "_BINOMIAL") for item in done[-2:])


def _without_alignment(items: list[Item], opener: str) -> list[Item]:
    """An & that lines up equations separates nothing, and nor does the line break in a long sum."""
    done: list[Item] = []
    for before, item, after in _with_neighbours(items):
        if item.text != "&" or not (
            opener in ("lines", "") or "EQUALS" in (before.type, after.type)
        ):
            done.append(item)
        elif opener == "lines" and before.type == "_ROW" and after.type == "SIGN":
            done.pop()
        elif opener == "" and before.type != "_ROW" and "EQUALS" not in (before.type, after.type):
            done.append(item)
    return done


def _without_stray_separators(items: list[Item]) -> list[Item]:
    """Drop the last ; of a matrix, the comma before "and", and a full stop that ends a line."""
    done: list[Item] = []
    for item in [*items, _ROW]:
        if item.type == "_ROW" or item.text == "and":
            while done and isinstance(last := done[-1], Token):
                if last.type not in SEPARATORS and last.text != ".":
                    break
                item = last if last.type == "_ROW" else item
                done.pop()
        done.append(item)
    return done[:-1]


def _differentials(items: list[Item]) -> list[Item]:
    """The d and the letter that close an integral."""
    done: list[Item] = []
    opened = 0
    for item in items:
        opened += item.type == "_INTEGRAL"
        if opened and item.type == "NAME" and done[-1].text == "d":
            done.pop()
            if done[-1].type == "OPERATOR":
                done.pop()
            item, opened = Token("DIFFERENTIAL", item.text), opened - 1
        done.append(item)
    if opened:
        raise TextError("an integral must end with its variable, as in dτ")
    return done


def _separated(items: list[Item], opener: str, spaces: Spaces, latex: bool) -> Iterator[Item]:
    """With a separator for each space or line break that stands for one."""
    signs = {item.text for item in items if item.type in SEPARATORS}
    tabular = opener in ("[", "", "matrix") or (opener == "(" and bool(signs & {";", "|"}))
    if spaces is Spaces.ROWS_IN_ROUND_BRACKETS:
        spaces = Spaces.EVEN_IN_ROUND_BRACKETS if opener == "(" and not signs else Spaces.USUAL
    if not tabular and not (opener == "(" and spaces is Spaces.EVEN_IN_ROUND_BRACKETS):
        yield from items
        return
    breaks = not (spaces is Spaces.USUAL and latex) and (bool(opener) or spaces is not Spaces.NONE)
    if spaces is Spaces.USUAL:
        spaces = _usual(items, opener, signs, latex)
    for before, item, after in _with_neighbours(items):
        signed = item.type == "SIGN" and item.text in "+-" and not after.gap  # MATLAB's [1 -2]
        if item.gap and ends_value(before) and (signed or item.type in _STARTS_VALUE):
            numeric = (after if signed else item).type == "NUMBER"
            if "\n" in item.gap and breaks:
                yield _ROW
            elif {
                Spaces.NONE: False,
                Spaces.WIDE: len(item.gap.replace("\t", "  ")) > 1,
                Spaces.BEFORE_NUMBERS: numeric,
            }.get(spaces, True):
                yield _COLUMN
        yield item


def _usual(items: list[Item], opener: str, signs: set[str], latex: bool) -> Spaces:
    if signs - {";"}:  # whoever puts commas between entries does not mean a space as one
        return Spaces.NONE
    rows = ";" in signs or any("\n" in item.gap for item in items[1:])
    if not opener:
        plain_numbers = all(item.type in ("NUMBER", "SIGN", "_ROW", "LABEL") for item in items)
        return Spaces.ALL if rows and plain_numbers else Spaces.NONE
    if rows and not latex:
        return Spaces.ALL
    a_sum = any(a.type == "SIGN" and a.gap and b.gap for _, a, b in _with_neighbours(items))
    a_formula = a_sum and any(item.text in ("t", "tau", "s", "e", "exp") for item in items)
    return Spaces.NONE if latex else Spaces.BEFORE_NUMBERS if a_formula else Spaces.ALL
