"""The cache's format: a key and a JSON record for each problem, in a sqlitedict.

    {"format": "gametree-cache", "version": 5, "crc32": 123, "content": {"lower": 2, "upper": 2,
     "reproducible_by": "2.0.0",
     "strategy": {"questions": [0, 1], "witnesses": [0, 1], "parents": [-1, 0]}}}

The checksum covers the key and the content. Codes are numbered as the searches number them. Each
node has its question, its parent, and a witness: a secret that reaches it, which tells the answer
on the way there. A map is kept as its tree, and a static list as "questions" alone. So is the tree
of a key: its first question, and then the list for each answer that does not end the game, in the
order of their texts. "reproducible_by" names the release in which one thread found the strategy in
one go, and `export --threads 1` takes no other.

Each version adds records to those of the last:

1. Results and checkpoints of the five variants that answer in pegs.
2. Those for a first question, whose key ends in {"first": [0, 1]}, and for an own game, whose key
   ends in a digest of it. One record holds each such game. A ranking has a checkpoint.
3. Those for hard mode.
4. Those for Jotto, tables, weights and --then, and the pieces of a certificate. With the ending
   identify, bounds and trees count the naming of the secret as a question.
5. Those for keys, whose bounds are one more than the value, scaled to a whole number. The totals
   of a table with rows that are alike have keys of their own. Where no strategy keeps to the limit,
   the lower bound of a total is 2**56. Before, it was 2**30 without weights.
"""

import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from gametree.errors import InputError
from gametree.files.documents import Document, game_document, numbers, parse, read_game
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.model.flat import FlatTree
from gametree.native.core import INFINITE
from gametree.search.bounds import RawStrategy
from gametree.search.problem import Problem
from gametree.text.json_values import field
from gametree.version import VERSION as RELEASE

FORMAT = "gametree-cache"
VERSION = 5
RESULT, GAME, PROOF = "result", "game", "proof"
_INFINITE_UP_TO_VERSION_4 = 1 << 30
"""Without weights, no total is so high."""


class NewerRecord(InputError):
    """A later gametree wrote the record, so it is neither used nor replaced."""


@dataclass(frozen=True)
class Record:
    lower: int
    upper: int | None
    raw: RawStrategy | None
    reproducible: bool
    """Whether one thread of this release found the strategy in one go, as it would again."""

    @property
    def is_closed(self) -> bool:
        return self.lower == self.upper or self.lower >= INFINITE


class Stored(NamedTuple):
    problem: Problem
    record: Record


def better(new: Record, old: Record) -> Record:
    """The better of each bound, or the new record if those would cross."""
    if old.upper is None or (new.upper is not None and new.upper < old.upper):
        best = new
    else:
        best = new if new.upper == old.upper and new.reproducible else old
    lower = max(new.lower, old.lower)
    return replace(best, lower=lower) if best.upper is None or lower <= best.upper else new


def kind_of(key: str) -> str:
    """The word that a key starts with."""
    return key.removeprefix('["').partition('"')[0]


def as_kind(key: str, kind: str) -> str:
    """The key of another record of the same problem."""
    return key.replace(kind_of(key), kind, 1)


def key_of(problem: Problem, kind: str = RESULT) -> str:
    game, numbers_of = problem.searched, problem.game.rules.as_numbers
    after = sorted({(numbers_of(question), answer) for question, answer in problem.after})
    most = problem.max_questions if problem.has_limit_beside_value else None
    key = [kind, game.variant, game.p, game.c, problem.strategy, after, problem.objective, most]
    # "then" stands before "first", so that `around_first` does not find these keys.
    more: Document = {"then": list(map(numbers_of, problem.then))} if problem.then else {}
    if problem.first:
        more["first"] = numbers_of(problem.first)
    if not game.is_standard:
        more["game"] = _digest(game)
    if game.weights.digest:
        more["weights"] = True
    return json.dumps(key + [more] * bool(more))


def code_in_key(game: Game, given: object) -> Code:
    return game.rules.from_numbers(numbers(given, "a question"))


def around_first(problem: Problem) -> tuple[str, str]:
    """The text before and after the colors, in the key of this problem with a first question."""
    key = key_of(problem.opening_with(problem.game.codes.sure_question(problem.secrets)))
    start = key.index('"first": [') + len('"first": [')
    return key[:start], key[key.index("]", start) :]


def _digest(game: Game) -> str:
    import hashlib

    rules, weights = game.rules.digest, game.weights.digest
    return hashlib.sha256((rules + weights).encode()).hexdigest()[:32] if weights else rules


def game_key(game: Game) -> str:
    """Of the record that holds an own game, once for all its results."""
    return json.dumps([GAME, _digest(game)])


def encode_game(game: Game) -> bytes:
    return seal(game_key(game), {"game": game_document(game, whole=True)})


def decode_game(key: str, data: bytes) -> Game:
    return read_game(unseal(key, data))


def problem_of(key: str, games: Mapping[str, Game]) -> Problem:
    """`games` has the own games by their keys."""
    try:
        _, variant, p, c, strategy, rows, objective, most, *rest = json.loads(key)
        played = [(question, str(answer)) for question, answer in rows]
        more = dict(*rest)
        fixed = [more["first"], *more.get("then", ())] if "first" in more else []
    except (TypeError, ValueError, RecursionError):
        raise InputError("its key names no problem") from None
    game = games.get(json.dumps([GAME, more["game"]])) if "game" in more else Game(variant, p, c)
    if game is None:
        raise InputError("the record of its game is missing")
    after = tuple((code_in_key(game, question), answer) for question, answer in played)
    openers = tuple(game.notation.question(code_in_key(game, code)) for code in fixed)
    return Problem(game, strategy, after, objective, most, next(iter(openers), None), openers[1:])


def seal(key: str, content: Document) -> bytes:
    """The content under a header, with a checksum that also covers the key."""
    body = json.dumps(content, separators=(",", ":"))
    checksum = zlib.crc32((key + body).encode())
    head = {"format": FORMAT, "version": VERSION, "crc32": checksum}
    return f'{json.dumps(head)[:-1]}, "content": {body}}}'.encode()


def unseal(key: str, data: bytes) -> Document:
    return _unsealed(key, data)[1]


def _unsealed(key: str, data: bytes) -> tuple[int, Document]:
    """The version and the content."""
    text = data.decode(errors="replace")
    document = parse(text)
    if document.get("format") != FORMAT:
        raise InputError("it is no cache record")
    if not 1 <= (version := field(document, "version", int)) <= VERSION:
        raise NewerRecord(f"it has format version {version}, and this gametree reads {VERSION}")
    body = text.partition('"content": ')[2][:-1]
    if zlib.crc32((key + body).encode()) != document.get("crc32"):
        raise InputError("its checksum is wrong")
    return version, field(document, "content", dict)


def encode(key: str, record: Record) -> bytes:
    content: dict[str, Any] = {"lower": record.lower}
    if record.reproducible:
        content["reproducible_by"] = RELEASE
    if record.raw is not None:
        raw = record.raw
        lists = raw._asdict() if isinstance(raw, FlatTree) else {"questions": raw}
        content |= {"upper": record.upper, "strategy": lists}
    return seal(key, content)


def decode(key: str, data: bytes) -> Record:
    version, content = _unsealed(key, data)
    lower, reproducible = field(content, "lower", int), content.get("reproducible_by") == RELEASE
    if (
        version <= 4
        and lower >= _INFINITE_UP_TO_VERSION_4
        and not key.endswith('"weights": true}]')
    ):
        lower = INFINITE
    if "strategy" not in content:
        return Record(lower, None, None, reproducible)
    upper, lists = field(content, "upper", int), field(content, "strategy", dict)
    if lower > upper:
        raise InputError("its bounds cross")
    names = FlatTree._fields if "parents" in lists else ("questions",)
    columns = [list(numbers(field(lists, name, list), name)) for name in names]
    return Record(lower, upper, FlatTree(*columns) if columns[1:] else columns[0], reproducible)
