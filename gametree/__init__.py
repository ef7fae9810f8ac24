"""The exact solver for Mastermind and its relatives.

The names below are the whole public API. Submodules are internal.

>>> result = solve(Game("black", 3, 5), cache=False)
>>> result.value, verify(result.strategy).worst
(7, 7)
"""

from gametree.breakers.catalog import breaker
from gametree.formats.files import load, save
from gametree.game.errors import GametreeWarning, InputError
from gametree.game.rules import Game
from gametree.solving.result import Interrupted, Result
from gametree.solving.solve import solve
from gametree.strategy.certificate import Certificate
from gametree.strategy.constructions import construction, construction_step
from gametree.strategy.kinds import MemoryOne, Node, Static, Strategy, Tree
from gametree.strategy.verify import Verdict, verify

__version__ = "1.0.0"

__all__ = [
    "Certificate",
    "Game",
    "GametreeWarning",
    "InputError",
    "Interrupted",
    "MemoryOne",
    "Node",
    "Result",
    "Static",
    "Strategy",
    "Tree",
    "Verdict",
    "breaker",
    "construction",
    "construction_step",
    "load",
    "save",
    "solve",
    "verify",
]
