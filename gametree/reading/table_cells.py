"""What the cells of a table mean: which are one answer, which are missing, and which in doubt."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from gametree.errors import brief
from gametree.model.key import OR
from gametree.reading.grid import Grid
from gametree.reading.words import MISSING
from gametree.text.letters import folded
from gametree.text.naming import cell_text, tidied

TRUTHS = dict.fromkeys(["yes", "y", "true", "x", "✓", "✔", "1"], "yes")
TRUTHS |= dict.fromkeys(["no", "n", "false", "0"], "no")
_UNKNOWN = "\x1e"
"""The text of a cell that may give any answer of its column, until those are known."""
_LIST = re.compile(r"\['[^']+'(, '[^']+')+\]")
"""A list of JSON or Python, as a cell's text."""
_REFUSED = {
    "may repeat the cell above it. Write that out": r"(?i)-?[\"〃”„″]-?|''|ditto|(same )?as above",
    "may be several answers. Give --or if it is": _LIST.pattern,
    "is an error of a spreadsheet": r"#[A-Z/0]+[!?]",
}
_DASHES = frozenset("-–—")
_SEVERAL = re.compile(r" ?[/|;,] ?| or ")
_AS_IT_STANDS = "--exact takes each cell as an answer as it stands"


def settle_cells(grid: Grid, gap: str | None = None, if_unknown: str | None = None) -> None:
    """Gives one number to the cells that mean the same, and refuses those that are in doubt.

    `gap` stands between the answers of a cell that has several. `if_unknown` says why a cell may
    not be unknown, if it may not.
    """
    layout, texts = grid.sheet.layout, _in_use(grid)
    missing = [text for text in texts if not text or (MISSING.fullmatch(text) and not layout.exact)]
    if missing and layout.blank is None and not layout.exact:
        cell = f"{brief(missing[0])} is no answer" if missing[0] else "the cell is empty"
        advice = "Say what it means, as in --blank no, or --blank '?' if that is not known"
        raise grid.fault(missing[0], f"{cell}. {advice}; {_AS_IT_STANDS}")
    blank = tidied(cell_text(layout.blank)) or "(empty)"
    new = {text: _as_answers(grid, text, gap) for text in texts}
    new |= dict.fromkeys(missing, _UNKNOWN if blank == "?" else _as_answers(grid, blank, gap))
    if if_unknown and (unknown := [text for text in texts if new[text] == _UNKNOWN]):
        raise grid.fault(unknown[0], if_unknown)
    _rename(grid, {text: meant for text, meant in new.items() if text != meant})
    if not layout.exact:
        pieces = (answer for text in new.values() for answer in text.split(OR))
        answers = [answer for answer in dict.fromkeys(pieces) if answer != _UNKNOWN]
        for cause, form in _REFUSED.items():
            if found := next(filter(re.compile(form).fullmatch, answers), None):
                raise grid.fault(found, f"{brief(found)} {cause}; {_AS_IT_STANDS}")
        _settle_spellings(grid, answers)
    if _UNKNOWN in grid.texts:
        _fill_unknown(grid)


def _in_use(grid: Grid) -> list[str]:
    is_used = np.zeros(len(grid.texts), bool)
    for start in range(0, len(grid.numbers), step := 1 + (1 << 17) // len(grid.questions)):
        is_used[grid.numbers[start : start + step]] = True
    return [text for text, used in zip(grid.texts, is_used.tolist(), strict=True) if used]


def _as_answers(grid: Grid, text: str, gap: str | None) -> str:
    """A cell's text in its standard form."""
    answers = [text]
    if gap and _LIST.fullmatch(text):
        answers = [tidied(answer) for answer in text[2:-2].split("', '")]
    elif gap:
        answers = [answer.strip() for answer in text.split(gap) if answer.strip()] or answers
    if "?" in answers and not grid.sheet.layout.exact:
        return _UNKNOWN
    return OR.join(sorted(set(answers)))


def _fill_unknown(grid: Grid) -> None:
    """In a column with no other answers, ? is the only one."""
    unknown, places = grid.texts.index(_UNKNOWN), {text: n for n, text in enumerate(grid.texts)}
    most = len(grid.texts) + len(grid.questions)
    grid.numbers = grid.numbers.astype(np.min_scalar_type(most), copy=False)
    for column, cells in enumerate(grid.numbers.T):
        if (cells == unknown).any():
            text = OR.join(sorted(set(grid.answers(column)) - {_UNKNOWN})) or "?"
            if text not in places:
                places[text] = len(grid.texts)
                grid.texts.append(text)
            cells[cells == unknown] = places[text]


def _rename(grid: Grid, new: dict[str, str]) -> None:
    """Of texts, and of the answers within them."""

    def renamed(text: str) -> str:
        if OR not in text:
            return new.get(text, text)
        return OR.join(sorted({new.get(answer, answer) for answer in text.split(OR)}))

    if new:
        places: dict[str, int] = {}
        numbers = [places.setdefault(renamed(text), len(places)) for text in grid.texts]
        grid.texts, lookup = list(places), np.array(numbers, grid.numbers.dtype)
        for row in range(0, len(grid.numbers), 64):
            grid.numbers[row : row + 64] = lookup[grid.numbers[row : row + 64]]


def _settle_spellings(grid: Grid, texts: list[str]) -> None:
    """Only the answers to one question are compared, and only if the table has such a pair."""
    gists = {text: _gist(text) for text in texts}
    known = set(gists.values())
    parts = {text: set(map(_gist, _SEVERAL.split(text))) for text in texts if _SEVERAL.search(text)}
    several = {text: found for text, found in parts.items() if len(found) > 1 and found <= known}
    truths = [TRUTHS[gist] for gist in known & TRUTHS.keys()]
    has_dash = len(set(truths)) == 2 and not known.isdisjoint(_DASHES)
    if (
        len(known) == len(texts)
        and not several
        and not has_dash
        and len(truths) == len(set(truths))
    ):
        return
    spellings: dict[str, set[str]] = defaultdict(set)
    for column in range(len(grid.questions)):
        groups: dict[str, list[str]] = defaultdict(list)
        for text in grid.answers(column):
            if text != _UNKNOWN:
                groups[gists[text]].append(text)
        for text, cause in _doubts(groups, several, grid.noun):
            raise grid.fault(text, f"{brief(text)} {cause}; {_AS_IT_STANDS}", column)
        for gist, forms in groups.items():
            spellings[gist].update(forms if len(forms) > 1 else ())
    new = {
        form: gist if gist in forms else min(sorted(forms), key=len)
        for gist, forms in spellings.items()
        for form in sorted(forms)
    }
    if pair := next((pair for pair in new.items() if pair[0] != pair[1]), None):
        shown = " and ".join(map(brief, pair))
        grid.sheet.remarks.append(f"spellings such as {shown} are one answer")
    _rename(grid, new)


def _doubts(
    groups: dict[str, list[str]], several: dict[str, set[str]], noun: str
) -> Iterator[tuple[str, str]]:
    """For the answers to one question, by their gist."""
    truths: dict[str, str] = {}
    dashes = sorted(groups.keys() & _DASHES)
    if dashes and {TRUTHS.get(gist) for gist in groups.keys() - _DASHES} == {"yes", "no"}:
        yield groups[dashes[0]][0], "may mean no, or that the answer is not known. Write no or ?"
    for gist, forms in groups.items():
        if odd := len(forms) > 1 and next((f for f in forms[::-1] if not _is_form(f, gist)), None):
            other = next(form for form in forms if form != odd)
            yield (
                odd,
                f"may be the same answer as {brief(other)}, or not. Spell them alike if it is",
            )
        if forms[0] in several and several[forms[0]] <= groups.keys():
            gap = _SEVERAL.findall(forms[0])[0]
            gap = gap if gap == " or " else gap.strip()
            way_on = "a row to each" if noun == "goal" else f"--or {brief(gap)}"
            yield forms[0], f"may be either of several answers. Give {way_on} if it is"
        if groups.keys() <= TRUTHS.keys() and truths.setdefault(TRUTHS[gist], forms[0]) != forms[0]:
            yield forms[0], f"may mean the same as {brief(truths[TRUTHS[gist]])}. Write one of them"


def _gist(text: str) -> str:
    """The same for texts that a reader might take for one answer.

    >>> [_gist(text) for text in ("Dark  Red.", "02.50", "2,5", "1,000", "-0.0")]
    ['dark red', '2.5', '2.5', '1000', '0']
    """
    text = " ".join(folded(text).split())
    number = re.sub(r"(?<=\d),(?=\d{3}(?!\d))", "", text).replace(",", ".")
    if re.fullmatch(r"[-+]?([0-9]{1,12}(\.[0-9]{0,15})?|\.[0-9]{1,15})", number):
        return f"{Decimal(number).normalize() + 0:f}"
    return re.sub(r"(?<=\w)[.?*]$", "", text)


def _is_form(text: str, gist: str) -> bool:
    """Whether it is surely the same answer: a number with idle zeros behind its point, or a word
    with capitals where words have them. In Aa or a single A, the case may be the answer."""
    if re.fullmatch(r"-?[0-9.]+", gist):
        return bool(
            re.fullmatch(rf"\+?{re.escape(gist)}{'0*' if '.' in gist else r'([.]0+)?'}", text)
        )
    is_word = (
        gist in TRUTHS or gist == "ok" or (len(gist) > 2 and not re.fullmatch(r"((.)\2)+", gist))
    )
    cases = [gist.upper(), gist.capitalize(), gist.title()] * is_word
    return " ".join(text.split()) in (gist, *cases)
