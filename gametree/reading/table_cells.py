"""What the cells of a table mean: which are one answer, which are missing, and which in doubt."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from gametree.errors import brief
from gametree.reading.grid import Grid
from gametree.reading.words import MISSING
from gametree.text.letters import folded
from gametree.text.naming import cell_text, tidied

TRUTHS = dict.fromkeys(["yes", "y", "true", "x", "✓", "✔", "1"], "yes")
TRUTHS |= dict.fromkeys(["no", "n", "false", "0"], "no")
_REFUSED = {
    "stands for an answer that is not known, which a table cannot have yet": r"\?",
    "may repeat the cell above it. Write that out": r"(?i)-?[\"〃”„″]-?|''|ditto|(same )?as above",
    "may be several answers, which a table cannot have yet": r"\['[^']+'(, '[^']+')+\]",
    "is an error of a spreadsheet": r"#[A-Z/0]+[!?]",
}
_DASHES = frozenset("-–—")
_SEVERAL = re.compile(r" ?[/|;,] ?| or ")
_AS_IT_STANDS = "--exact takes each cell as an answer as it stands"


def settle_cells(grid: Grid) -> None:
    """Gives one number to the cells that mean the same, and refuses those that are in doubt."""
    layout = grid.sheet.layout
    is_used = np.zeros(len(grid.texts), bool)
    for start in range(0, len(grid.numbers), step := 1 + (1 << 17) // len(grid.questions)):
        is_used[grid.numbers[start : start + step]] = True
    texts = [text for text, used in zip(grid.texts, is_used.tolist(), strict=True) if used]
    missing = [text for text in texts if not text or (MISSING.fullmatch(text) and not layout.exact)]
    if missing and layout.blank is None and not layout.exact:
        cell = f"{brief(missing[0])} is no answer" if missing[0] else "the cell is empty"
        advice = f"Say what it means, as in --blank no; {_AS_IT_STANDS}"
        raise grid.fault(missing[0], f"{cell}. {advice}")
    blank = tidied(cell_text(layout.blank)) or "(empty)"
    _rename(grid, dict.fromkeys(missing, blank))
    if layout.exact:
        return
    texts = list(dict.fromkeys(blank if text in missing else text for text in texts))
    for cause, form in _REFUSED.items():
        if found := next(filter(re.compile(form).fullmatch, texts), None):
            raise grid.fault(found, f"{brief(found)} {cause}; {_AS_IT_STANDS}")
    _settle_spellings(grid, texts)


def _rename(grid: Grid, new: dict[str, str]) -> None:
    if new:
        places: dict[str, int] = {}
        numbers = [places.setdefault(new.get(text, text), len(places)) for text in grid.texts]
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
            groups[gists[text]].append(text)
        for text, cause in _doubts(groups, several):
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
    groups: dict[str, list[str]], several: dict[str, set[str]]
) -> Iterator[tuple[str, str]]:
    """For the answers to one question, by their gist."""
    truths: dict[str, str] = {}
    dashes = sorted(groups.keys() & _DASHES)
    if dashes and {TRUTHS.get(gist) for gist in groups.keys() - _DASHES} == {"yes", "no"}:
        yield groups[dashes[0]][0], "may mean no, or that the answer is not known. Write it out"
    for gist, forms in groups.items():
        if odd := len(forms) > 1 and next((f for f in forms[::-1] if not _is_form(f, gist)), None):
            other = next(form for form in forms if form != odd)
            yield (
                odd,
                f"may be the same answer as {brief(other)}, or not. Spell them alike if it is",
            )
        if forms[0] in several and several[forms[0]] <= groups.keys():
            yield forms[0], "may be either of several answers, which a table cannot have yet"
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
