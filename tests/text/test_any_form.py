"""A table, a list or weights in any ordinary form give the clean form's game, or a refusal.

Each seed makes one, and dresses it in a few of the ways that people keep files.
"""

import csv
import io
import json
from pathlib import Path
from random import Random

import openpyxl
import pytest

from gametree import Game, InputError, secrets

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")

SEEDS = pytest.mark.parametrize(
    "seeds", [range(400), pytest.param(range(400, 20_000), marks=pytest.mark.slow)]
)
FILE = Path("input")
NAMES = ["hen", "duck", "red fox", "Otter", "crow", "émeu", "newt", "bat, small", "O'Hare", "数"]
QUESTIONS = ["flies", "legs", "has fur?", "coat", "size (cm)", "Lays eggs", "q7"]
ANSWERS = [("yes", "no"), ("0", "1"), ("2", "4", "6"), ("red", "green", "dark blue"), ("1.5", "3")]
WORDS = ["crane", "slate", "añejo", "light", "might", "guess", "total", "words", "count", "naïve"]


def maybe(rng, chance=0.25):
    return rng.random() < chance


def as_csv(rng, rows):
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if maybe(rng) else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=rng.choice(",;\t"), quoting=quoting).writerows(rows)
    return text.getvalue().splitlines()


def as_markdown(rng, rows):
    lines = [f"| {' | '.join(row)} |" for row in rows]
    return [lines[0], "|" + rng.choice([" --- |", ":-:|"]) * len(rows[0]), *lines[1:]]


def as_words(rng, rows):
    return [rng.choice([" ", "  "]).join(row) for row in rows]


def write_lines(rng, lines):
    """With the comments, gaps, line ends and encoding of some editor."""
    if maybe(rng):
        lines.insert(rng.randint(0, len(lines)), rng.choice(["# seen in May, 2026", "# to do", ""]))
    if maybe(rng):
        lines[:0] = [rng.choice(["My collection", "Survey of 2026"]), *[""] * maybe(rng, 0.5)]
    end = rng.choice(["\n", "\r\n", "\r"])
    text = end.join(lines) + end * rng.randint(0, 2)
    FILE.write_bytes(text.encode(rng.choice(["utf-8"] * 4 + ["utf-8-sig", "utf-16"])))


def write_workbook(rng, rows):
    book, margin = openpyxl.Workbook(), [None] * maybe(rng)
    for row in [["My collection"], []] * maybe(rng) + rows:
        numbered = [float(cell) if cell.replace(".", "").isdigit() else cell for cell in row]
        book.active.append(margin + numbered)
    book.save(FILE)


def write(rng, rows, has_header):
    if maybe(rng, 0.05):
        write_workbook(rng, rows)
    elif has_header and maybe(rng, 0.1):
        FILE.write_text(json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]]))
    else:
        forms = [as_csv] * 3 + [as_markdown] * has_header
        forms += [as_words] * all(cell and " " not in cell for row in rows for cell in row)
        write_lines(rng, rng.choice(forms)(rng, rows))


def respelled(rng, cell):
    if cell.isdigit():
        return rng.choice([cell, f"{cell}.0"])
    return rng.choice([cell, cell.upper(), cell.capitalize(), f"{cell} ", f"\u200b{cell}"])


def parts(game):
    """For each question, the secrets that share an answer, however that is spelled."""
    names = secrets(game)
    return {
        question: [
            [other for other in names if game.score(question, other) == game.score(question, name)]
            for name in names
        ]
        for question in game.rules.columns
    }


def random_table(rng):
    """The clean game, and a way to read its file."""
    names, questions = (
        rng.sample(NAMES, rng.randint(4, 9)),
        rng.sample(QUESTIONS, rng.randint(2, 6)),
    )
    kinds = [rng.choice(ANSWERS) for _ in questions]
    cells = [[rng.choice(kind) for kind in kinds] for _ in names]
    options, has_header = {}, not maybe(rng, 0.15)
    if not has_header:
        questions, options = [str(n + 1) for n in range(len(questions))], {"no_header": True}
    answers = (dict(zip(questions, row, strict=True)) for row in cells)
    clean = Game.from_table(dict(zip(names, answers, strict=True)), exact=True)

    if maybe(rng):
        cells = [[respelled(rng, cell) for cell in row] for row in cells]
    elif maybe(rng) and has_header:
        cells = [["" if cell == "no" else cell for cell in row] for row in cells]
        options["blank"] = "no"
    rows = [[name, *row] for name, row in zip(names, cells, strict=True)]
    if all(kind[0].isdigit() for kind in kinds) and maybe(rng, 0.6):
        sums = (sum(float(row[n]) for row in cells) for n in range(len(questions)))
        rows.append([rng.choice(["Total", "sum"]), *(f"{total:g}" for total in sums)])
    rows[:0] = [["animal", *questions]] * has_header

    layout = rng.choice(["numbered", "names last", "transposed", *["usual"] * 4])
    if layout == "numbered" and has_header:
        rows = [[str(n - 1) if n else "", *row] for n, row in enumerate(rows)]
    elif layout == "names last" and has_header:
        rows, options["names"] = [[*row[1:], row[0]] for row in rows], "animal"
    elif layout == "transposed" and has_header:
        rows, options["transpose"] = [list(row) for row in zip(*rows, strict=True)], True
    write(rng, rows, has_header)
    # Nothing in a file need show that it is transposed. Any other option may be forgotten.
    given = {key: value for key, value in options.items() if key == "transpose" or maybe(rng, 0.7)}
    return parts(clean), lambda: parts(Game.from_table(FILE, **given))


def random_list(rng):
    words = rng.sample(WORDS, rng.randint(3, 10))
    shown = list(map(rng.choice([str, str, str.upper, str.capitalize]), words))
    header = rng.choice([None, None, "word", "Words", "answer", "guess"])
    if maybe(rng, 0.15):
        FILE.write_text(rng.choice([json.dumps(shown), f"const WORDS = {shown};"]), "utf-8")
    elif maybe(rng, 0.15):
        write_lines(rng, [rng.choice([", ", ",", " "]).join(shown)])
    else:
        rows = [[header, "count"]] * bool(header) + [[w, str(rng.randint(1, 999))] for w in shown]
        width = rng.choice([1, 1, 2])
        write(rng, [row[:width] for row in rows], bool(header))
    return Game("wordle", secrets=words), lambda: Game("wordle", secrets=FILE)


def random_weights(rng):
    weights = {word: rng.randint(1, 10 ** rng.randint(1, 7)) for word in rng.sample(WORDS, 5)}
    number = rng.choice([str, str, "{:,}".format, "{}.0".format])
    rows = [[word, number(weight)] for word, weight in weights.items()]
    rows += [["Total", number(sum(weights.values()))]] * maybe(rng)
    has_header = maybe(rng, 0.5)
    rows[:0] = [[rng.choice(["word", "Wort"]), rng.choice(["count", "Anzahl"])]] * has_header
    if maybe(rng):
        rows = [row[::-1] for row in rows]
    if maybe(rng):
        rows = [[str(n) if n else "rank", *row] for n, row in enumerate(rows, 1 - has_header)]
    write(rng, rows, has_header)
    listed = {"secrets": list(weights)} if maybe(rng, 0.5) else {}
    return Game("wordle", weights=weights), lambda: Game("wordle", weights=FILE, **listed)


@SEEDS
@pytest.mark.parametrize("make", [random_table, random_list, random_weights])
def test_the_clean_game_or_a_refusal(make, seeds):
    misread, refused = {}, 0
    for seed in seeds:
        clean, read = make(Random(seed))
        try:
            if read() != clean:
                misread[seed] = FILE.read_bytes()[:300]
        except InputError:
            refused += 1
    assert misread == {}
    assert refused < 0.35 * len(seeds)
