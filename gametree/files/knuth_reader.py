"""Reading Knuth's notation (see knuth.py), and checking every count that it states."""

import bisect
import re
from dataclasses import dataclass
from functools import cached_property

from gametree.errors import InputError, brief
from gametree.files.knuth import MAX_DEPTH, answer_groups, as_printed
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.model.node import Node
from gametree.strategy.kinds import Tree

START = re.compile(r"^[ \t]*[0-9]+[ \t]*\([\w ]+\*?[:)]", re.MULTILINE)
"""The line that opens a strategy. A title may stand above it."""
_SPACE = re.compile(r"\s*")


class WrongEntries(InputError):
    """The notation can be read, and says something false of the game."""

    def __init__(self, faults: list[str]) -> None:
        more = f" (and {len(faults) - 1} more)" * (len(faults) > 1)
        super().__init__(faults[0] + more)
        self.faults = faults


@dataclass
class _Entry:
    place: int
    count: int | None
    name: str = ""
    code: str = ""
    entries: list["_Entry"] | None = None


class _Parser:
    def __init__(self, text: str, start: int) -> None:
        self.text, self.place = text, start

    @cached_property
    def _line_ends(self) -> list[int]:
        return [-1, *(match.start() for match in re.finditer("\n", self.text))]

    def where(self, place: int) -> str:
        line = bisect.bisect_left(self._line_ends, place)
        return f"line {line}, column {place - self._line_ends[line - 1]}"

    def take(self, pattern: str) -> re.Match[str] | None:
        space = _SPACE.match(self.text, self.place)
        assert space
        if match := re.compile(pattern).match(self.text, space.end()):
            self.place = match.end()
        return match

    def need(self, pattern: str, what: str) -> re.Match[str]:
        if match := self.take(pattern):
            return match
        self.take("")
        rest = self.text[self.place : self.place + 12]
        found = brief(rest) if rest else "the end of the file"
        raise InputError(f"{self.where(self.place)}: expected {what}, and found {found}")

    def entry(self, depth: int) -> _Entry:
        number = self.need("([0-9]{1,9})", "a number of secrets")
        entry = _Entry(number.start(1), int(number[1]))
        if name := self.take(r"([A-Za-z]+)\b(?!\s*=)"):
            entry.name = name[1].upper()
        elif self.take(r"\("):
            self.body(entry, depth)
        return entry

    def body(self, entry: _Entry, depth: int) -> None:
        if depth > MAX_DEPTH:
            raise InputError(f"{self.where(self.place)}: nested deeper than {MAX_DEPTH} questions")
        entry.code = self.need(r"([^():;,=]+)", "a question")[1].strip()
        if self.need("([:)])", '":" or ")"')[1] == ":":
            entry.entries = []
            while not self.take(r"\)"):
                entry.entries.append(self.entry(depth + 1))
                self.take("[,;]")

    def definitions(self) -> dict[str, _Entry]:
        named: dict[str, _Entry] = {}
        while not self.take(r"[.,;`\s]*\Z"):
            head = self.need(
                r"[.,;\s]*([A-Za-z]+)\s*=\s*(?:([0-9]{1,9})\s*)?\(", 'a line such as "A = ("'
            )
            if (name := head[1].upper()) in named:
                raise InputError(f"{self.where(head.start(1))}: {head[1]} is defined twice")
            named[name] = _Entry(head.start(1), int(head[2]) if head[2] else None)
            self.body(named[name], 2)
        return named


class _Builder:
    """Plays the entries out, and notes each that does not fit the secrets that reach it."""

    def __init__(self, game: Game, parser: _Parser, named: dict[str, _Entry]) -> None:
        self.game, self.codes, self.parser, self.named = game, game.codes, parser, named
        self.answers = [answer for group in answer_groups(game) for answer in group]
        self.faults: list[tuple[int, str]] = []

    def fault(self, entry: _Entry, play: tuple[Row, ...], what: str) -> None:
        after = f" (after {self.game.notation.play_text(play)})" * bool(play)
        self.faults.append((entry.place, f"{self.parser.where(entry.place)}{after}: {what}"))

    def node(self, entry: _Entry, secrets: list[int], play: tuple[Row, ...]) -> Node:
        if len(play) > MAX_DEPTH:
            raise InputError(f"{self.parser.where(entry.place)}: the letters go round in a circle")
        if entry.count not in (None, len(secrets)):
            self.fault(
                entry, play, f"the count is {entry.count}, but {len(secrets)} secrets are left"
            )
        elif entry.name in self.named:
            return self.node(self.named[entry.name], secrets, play)
        elif entry.name:
            self.fault(entry, play, f"{entry.name} is not defined")
        elif not entry.code and len(secrets) > 2:
            self.fault(entry, play, f"{len(secrets)} secrets are left, and no question is given")
        elif entry.code and secrets:
            return self.asking(entry, secrets, play)
        return self.in_turn(secrets[:2])

    def in_turn(self, secrets: list[int]) -> Node:
        node = Node(self.codes.pegs[secrets[0]] if secrets else ())
        if secrets[1:]:
            node.answers[self.codes.answer(*secrets[:2])] = self.in_turn(secrets[1:2])
        return node

    def question(self, entry: _Entry) -> tuple[Code, int]:
        """The code, and the most secrets that its shorthand lets an answer leave."""
        try:
            return self.game.notation.question(entry.code), 1
        except InputError:
            if entry.code[-1:] not in ("x", "X", "*", "×"):
                raise
        return self.game.notation.question(entry.code[:-1]), 2

    def asking(self, entry: _Entry, secrets: list[int], play: tuple[Row, ...]) -> Node:
        try:
            question, most = self.question(entry)
        except InputError as error:
            self.fault(entry, play, str(error))
            return Node(())
        node, parts = Node(question), self.codes.split(question, secrets)
        asked = self.game.notation.text(question)
        if entry.entries is None:
            for answer, part in parts.items():
                if len(part) > most:
                    left = ", ".join(self.game.notation.text(self.codes.pegs[s]) for s in part[:6])
                    shorthand = f"{entry.count or ''}({entry.code})"
                    what = f"{shorthand} allows {most} for each answer, but {answer} leaves"
                    self.fault(entry, play, f"{what} {len(part)}: {left}")
                    break
                if answer != self.game.win:
                    node.answers[answer] = self.in_turn(part)
            return node

        answers = self.answers
        if self.game.whites and len(entry.entries) == len(answers) - 1:
            # Some leave out the answer that cannot be: all pegs but one black, and one white.
            answers = [a for a in answers if a != f"{self.game.p - 1}B1W"]
        if len(entry.entries) != len(answers):
            self.fault(entry, play, f"{asked} has {len(entry.entries)} entries, not {len(answers)}")
            return node
        for answer, below in zip(answers, entry.entries, strict=True):
            follower = self.node(below, parts.get(answer, []), (*play, (question, answer)))
            if answer in parts and answer != self.game.win:
                node.answers[answer] = follower
        return node


def read(text: str, game: Game) -> Tree:
    printed, start = as_printed(game), START.search(text)
    parser = _Parser(text, start.start() if start else 0)
    root = parser.entry(1)
    named = parser.definitions()
    if not game.symbols and set(root.code.split() if game.c > 10 else root.code) & {"0"}:
        printed = game  # It counts from 0.
    builder = _Builder(printed, parser, named)
    node = builder.node(root, builder.codes.secrets, ())
    if builder.faults:
        raise WrongEntries([fault for _, fault in sorted(builder.faults)])
    return Tree(printed, node)
