"""The cache's format: a key and a JSON record for each problem."""

import json
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from gametree.errors import InputError
from gametree.formats.documents import (
    Document,
    field,
    game_document,
    numbers,
    parse,
    read_game,
)
from gametree.game.codes import codes_of
from gametree.game.rules import (
    Code,
    Game,
    is_standard,
    legal_question,
    table_of,
    weights_of,
    with_weights,
)
from gametree.native.core import INFINITE
from gametree.search.bounds import RawStrategy
from gametree.search.problem import Problem
from gametree.strategy.flat import FlatTree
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
    game = problem.searched
    after = sorted({(_in_key(game, question), answer) for question, answer in problem.after})
    most = problem.max_questions if problem.average else None  # It changes no worst case.
    key = [kind, game.variant, game.p, game.c, problem.strategy, after, problem.objective, most]
    # "then" stands before "first", so that `around_first` does not find these keys.
    more: Document = {"then": [_in_key(game, q) for q in problem.then]} if problem.then else {}
    if problem.first:
        more["first"] = _in_key(game, problem.first)
    if not is_standard(game):
        more["game"] = _digest(game)
    if weights_of(game):
        more["weights"] = True
    return json.dumps(key + [more] * bool(more))


def _in_key(game: Game, code: Code) -> Code:
    """A table's question stands there as its number."""
    return (codes_of(game).number(code),) if table_of(game) else code


def code_in_key(game: Game, given: object) -> Code:
    code = numbers(given, "a question")
    if not table_of(game):
        return code
    if len(code) != 1 or code[0] not in codes_of(game).questions:
        raise InputError("its key names no question of the table")
    return codes_of(game).pegs[code[0]]


def around_first(problem: Problem) -> tuple[str, str]:
    """The text before and after the colors, in the key of this problem with a first question."""
    key = key_of(problem.opening_with(codes_of(problem.game).sure_question(problem.secrets)))
    start = key.index('"first": [') + len('"first": [')
    return key[:start], key[key.index("]", start) :]


@lru_cache(maxsize=2)
def _digest(game: Game) -> str:
    """The same for lists with the same content."""
    import hashlib

    if weights := weights_of(game):
        both = _digest(with_weights(game, None)) + weights.digest
        return hashlib.sha256(both.encode()).hexdigest()[:32]
    if table := table_of(game):
        return table.digest
    lists = (getattr(codes, "packed", codes) for codes in (game.secrets, game.questions))
    facts = (game.variant, game.p, game.c, game.no_leading_zero, game.blanks, *lists)
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:32]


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
    openers = tuple(legal_question(game, code_in_key(game, code)) for code in fixed)
    return Problem(game, strategy, after, objective, most, next(iter(openers), None), openers[1:])


def seal(key: str, content: Document) -> bytes:
    """The content under a header, with a checksum that also covers the key."""
    body = json.dumps(content, separators=(",", ":"))
    checksum = zlib.crc32((key + body).encode())
    head = {"format": FORMAT, "version": VERSION, "crc32": checksum}
    return f'{json.dumps(head)[:-1]}, "content": {body}}}'.encode()


def unseal(key: str, data: bytes) -> Document:
    text = data.decode(errors="replace")
    document = parse(text)
    if document.get("format") != FORMAT:
        raise InputError("it is no cache record")
    if not 1 <= (version := field(document, "version", int)) <= VERSION:
        raise NewerRecord(f"it has format version {version}, and this gametree reads {VERSION}")
    body = text.partition('"content": ')[2][:-1]
    if zlib.crc32((key + body).encode()) != document.get("crc32"):
        raise InputError("its checksum is wrong")
    return field(document, "content", dict)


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
    content = unseal(key, data)
    lower, reproducible = field(content, "lower", int), content.get("reproducible_by") == RELEASE
    if lower >= _INFINITE_UP_TO_VERSION_4 and not key.endswith('"weights": true}]'):
        lower = INFINITE
    if "strategy" not in content:
        return Record(lower, None, None, reproducible)
    upper, lists = field(content, "upper", int), field(content, "strategy", dict)
    if lower > upper:
        raise InputError("its bounds cross")
    names = FlatTree._fields if "parents" in lists else ("questions",)
    columns = [list(numbers(field(lists, name, list), name)) for name in names]
    return Record(lower, upper, FlatTree(*columns) if columns[1:] else columns[0], reproducible)
