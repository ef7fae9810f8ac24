"""Talking with a person. Pegs are painted where the terminal allows, and read the same without."""

import contextlib
import importlib
import math
import re
import sys

from rich.console import Console
from rich.text import Text

from gametree.files.palette import TILES, paints, spells_words
from gametree.game.game import Game
from gametree.model.code import Code
from gametree.text.letters import columns, uncolored


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """As for any other output. Rich would exit with status 1."""
        raise BrokenPipeError


class Terminal:
    def __init__(self, game: Game) -> None:
        self.game = game
        self._console = _Console(highlight=False, markup=False, emoji=False)
        self._painted = self._console.color_system and not self._console.no_color
        self._paints = (
            paints(game) if self._painted and game.c <= 1000 and not spells_words(game) else None
        )
        if sys.stdin.isatty():
            with contextlib.suppress(ImportError):
                importlib.import_module("readline")  # gives input() editing and history

    def pegs(self, code: Code, answer: str = "") -> Text:
        """With an answer of marks, the code is a row of tiles."""
        if answer and self.game.feedback.has_hints and self._painted:
            styles = [TILES[mark] for mark in answer]
        elif self._paints and min(code) >= 0:
            styles = [self._paints[color] for color in code]
        else:
            return Text(self.game.notation.text(code))
        text = Text()
        for name, (fill, ink) in zip(self.game.notation.alphabet.names(code), styles, strict=True):
            text.append(f"\u00a0{name}\u00a0", f"bold {ink} on {fill}")
        return text

    def secret(self, code: Code) -> Text:
        """With the secrets, or goals, that no question of a table tells from it."""
        first, *others = self.game.rules.names(code)
        return Text(f"{first} (or {', '.join(map(str, others))})") if others else self.pegs(code)

    def say(self, *pieces: str | Text) -> None:
        """On a terminal, lines break between words, and never within a piece that is a Text."""
        width = self._console.width if self._console.is_terminal else math.inf
        text, gap, column = Text(), "", 0
        for piece in pieces:
            for word in [piece] if isinstance(piece, Text) else re.findall(r" +|[^ ]+", piece):
                if isinstance(word, str) and word.isspace():
                    gap += word
                    continue
                length = columns(str(word))
                if column and gap and column + len(gap) + length > width:
                    gap, column = "\n", -1
                text.append(gap).append(word)
                gap, column = "", column + len(gap) + length
        self.verbatim(text)

    def verbatim(self, text: str | Text) -> None:
        self._console.print(text, soft_wrap=True)

    def complain(self, message: str) -> None:
        self.say(re.sub("^the ", "The ", message) + ".")

    def table(self, rows: list[list[str | Text]], right: bool = False) -> None:
        cells = [[Text.assemble(cell) for cell in row] for row in rows]
        widths = [
            max(columns(cell.plain) for cell in column) for column in zip(*cells, strict=True)
        ]
        for row in cells:
            line = Text()
            for cell, width in zip(row, widths, strict=True):
                gap = " " * (width - columns(cell.plain))
                line.append(Text.assemble("  ", *((gap, cell) if right else (cell, gap))))
            line.plain = line.plain.rstrip(" ")
            self.verbatim(line)

    def read(self, prompt: str) -> str | None:
        """A line, or None at the end of the input."""
        try:
            line = uncolored(input(prompt)).strip().lstrip("\ufeff")
        except EOFError:
            print()
            return None
        if not sys.stdin.isatty():
            print(line)
        return line
