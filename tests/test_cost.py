"""Each reader's work follows its input.

A text is a start, one piece many times over, and an end. Sixteen times the pieces may cost four
times what is linear, where a quadratic reader costs sixteen times. Work is this thread's processor
time, which includes regular expressions and leaves out other processes. It is never compared with
a number of seconds, only with the same reader's work on less.
"""

import contextlib
import time
import tracemalloc
from pathlib import Path
from random import Random

import pytest
from systems import windows_lacks

from gametree import Game, InputError, load
from gametree.files.history.file import HistoryFile
from gametree.notation.rows import AnswerReader
from gametree.reading.sheet import Layout
from gametree.reading.source import Source

pytestmark = pytest.mark.filterwarnings("ignore::gametree.GametreeWarning")

timed = windows_lacks("clock for a thread's work that is finer than 15 ms")

PEGS = Game("classic", 4, 6)
NAMES = Game("classic", 4, 3, symbols="a,aa,light blue")
WORDS = Game("wordle", secrets=["crane", "slate", "trace", "añejo"])
FILE = Path("input.txt")
READERS = {
    "list": lambda text: Game("wordle", secrets=FILE),
    "strategy": lambda text: load(FILE),
    "strategy of pegs": lambda text: load(FILE, PEGS),
    "strategy of words": lambda text: load(FILE, WORDS),
    "history of pegs": lambda text: HistoryFile(Source(FILE, Layout())).rows(
        PEGS, AnswerReader(PEGS.notation)
    ),
    "history of names": lambda text: HistoryFile(Source(FILE, Layout())).rows(
        NAMES, AnswerReader(NAMES.notation)
    ),
    "history of words": lambda text: HistoryFile(Source(FILE, Layout())).rows(
        WORDS, AnswerReader(WORDS.notation)
    ),
    "row of pegs": lambda text: PEGS.notation.row(text),
    "row of words": lambda text: WORDS.notation.row(text),
}
SIGNS = [*" \t\n,;|=:-.#/*\"'`()[]{}<\\01aBé\u0301\u094d\u200d🟩ᄀΣ", "\x1b[", "```", "/*"]
PHRASES = [
    *("word", "word,count", "guess,black,white", "Total,1", "# note", "crane", "crane/S", "0011"),
    *("0011 1B", "crane BBBBB", "crane BBBBB1", "1B", "black", "graph", "3(1122:", "A = (", "7"),
    *('"crane"', '{"a":', "x = [", "Wordle 1 3/6", '"gametree-history"', "🟩🟩🟩🟩🟩", "ab"),
]


def texts(seed, count):
    rng = Random(seed)
    for _ in range(count):
        start, piece, end = (
            "".join(rng.choice(rng.choice([SIGNS, PHRASES])) for _ in range(rng.randint(least, 2)))
            for least in (0, 1, 0)
        )
        yield start, piece + rng.choice(["", "", "\n", " "]), end


def read(reader, text):
    with contextlib.suppress(InputError):
        reader(text)


def work(reader, text):
    FILE.write_text(text, "utf-8")
    start = time.thread_time()
    read(reader, text)
    return time.thread_time() - start


def one_pass(text):
    return [repr(char).upper() for char in text]


def is_linear(reader, start, piece, end):
    for size in (100, 200, 400, 800, 1600):  # the first that is enough work to measure
        small, large = (start + piece * (size // len(piece)) * n + end for n in (1, 16))
        if work(reader, small) > 100 * work(one_pass, small):
            break
    # A reader that gives up early does next to nothing, so one pass in Python is always allowed.
    free = 20 * work(one_pass, large)
    return any(work(reader, large) < 64 * work(reader, small) + free for _ in range(4))


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("count", [8, pytest.param(150, marks=pytest.mark.slow)])
@timed
def test_random_texts(name, count):
    assert [text for text in texts(name, count) if not is_linear(READERS[name], *text)] == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("strategy", ("", "\n", "x")),
        ("strategy of pegs", ("0011", " \n", "x")),
        ("strategy of pegs", ("1296(1122:", " ", "x")),
        ("list", ("", "word\n", "crane\nslate")),
        ("list", ("", "word,guess\n", "crane\nslate")),
        ("history of pegs", ('["', "a ", "{\n")),
        ("history of pegs", ("a", ",", "")),
        ("row of pegs", ("", "(", "")),
    ],
)
@timed
def test_texts_that_invite_backtracking(name, text):
    assert is_linear(READERS[name], *text)


@pytest.mark.parametrize("name", READERS)
@pytest.mark.parametrize("piece", ["0", "ab,", "é "])
def test_a_long_line_takes_little_more_memory_than_itself(name, piece):
    text = piece * (1_200_000 // len(piece) if name != "list" else 20_000)
    FILE.write_text(text, "utf-8")
    read(READERS[name], "")
    tracemalloc.start()
    try:
        read(READERS[name], text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < (10 if name != "list" else 300) * len(text)  # A list keeps each of its words.


def test_a_wide_row_is_read_only_a_few_times(monkeypatch):
    game, parsed = Game("classic", 300, 300), []
    alphabet = type(game.notation.alphabet)
    color = alphabet.color
    monkeypatch.setattr(alphabet, "color", lambda *given: parsed.append(1) or color(*given))
    code = tuple(range(300))
    for answer in ("= 3B5W", "3 5", "3 black, 5 white"):
        assert game.notation.row(f"{game.text(code)} {answer}")[0] == code
    assert len(parsed) < 3 * 4 * game.p
