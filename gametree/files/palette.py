"""What color to paint each peg. Its symbol is always shown too."""

import colorsys

from gametree.game.game import Game
from gametree.text.letters import folded

_NAMED = {
    "red": "#d62f2f", "green": "#1e7f3c", "blue": "#2563d9", "yellow": "#f5d020",
    "orange": "#f58b1f", "purple": "#8e44c9", "white": "#f4f4f4", "black": "#1c1c1c",
    "cyan": "#3ecfdf", "magenta": "#c92a9b", "brown": "#7b4b2a", "pink": "#f7a1c4",
    "grey": "#9a9a9a", "gray": "#9a9a9a", "violet": "#8e44c9",
}  # fmt: skip
_LETTERS = dict(zip("rgbyopwkcm", _NAMED.values(), strict=False))
_IN_ORDER = list(_NAMED.values())[:13]
TILES = {"G": ("#1e7f3c", "#ffffff"), "Y": ("#f5d020", "#000000"), "B": ("#6b6b6b", "#ffffff")}
"""The fill and ink of each of Wordle's marks."""


def spells_words(game: Game) -> bool:
    """Whether codes are shown as plain letters: colors would be noise, or be taken for marks."""
    return game.feedback.has_hints or (game.rules.secrets is not None and game.c > len(_LETTERS))


def paints(game: Game) -> list[tuple[str, str]]:
    """A fill and an ink for each color. Names of colors are followed, and so is RGBYOP."""
    names = [folded(name) for name in game.symbols] or [""] * game.c
    known = _LETTERS if set(names) <= set(_LETTERS) else _NAMED
    spare = (fill for fill in _IN_ORDER if fill not in map(known.get, names))
    fills = [
        known.get(name) or next(spare, None) or _hue(index) for index, name in enumerate(names)
    ]
    return [(fill, _ink(fill)) for fill in fills + ["#d8d8d8"] * game.rules.blanks]


def _hue(index: int) -> str:
    return (
        "#" + bytes(round(255 * x) for x in colorsys.hls_to_rgb(index * 0.382 % 1, 0.7, 0.6)).hex()
    )


def _ink(fill: str) -> str:
    red, green, blue = bytes.fromhex(fill[1:])
    return "#000000" if 0.299 * red + 0.587 * green + 0.114 * blue > 140 else "#ffffff"
