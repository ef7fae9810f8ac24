"""The exact solver for Mastermind and its relatives.

The names below are the whole public API. Submodules are internal.

>>> from gametree import Game, solve, verify
>>> result = solve(Game("black", 3, 5), cache=False)
>>> result.value, verify(result.strategy).worst
(7, 7)
"""

import importlib
from typing import TYPE_CHECKING, Any

from gametree.version import VERSION

if TYPE_CHECKING:
    from gametree.breakers.catalog import breaker as breaker
    from gametree.errors import GametreeWarning as GametreeWarning
    from gametree.errors import InputError as InputError
    from gametree.files.formats import load as load
    from gametree.files.formats import save as save
    from gametree.game.game import Game as Game
    from gametree.model.node import Node as Node
    from gametree.playing.reviewing import review as review
    from gametree.playing.secrets import secrets as secrets
    from gametree.proof.certificate import Certificate as Certificate
    from gametree.proof.verify import verify as verify
    from gametree.solving.equilibrium import equilibrium as equilibrium
    from gametree.solving.result import Interrupted as Interrupted
    from gametree.solving.result import Result as Result
    from gametree.solving.solve import rank as rank
    from gametree.solving.solve import solve as solve
    from gametree.strategy.constructions import construction as construction
    from gametree.strategy.constructions import construction_step as construction_step
    from gametree.strategy.kinds import MemoryOne as MemoryOne
    from gametree.strategy.kinds import Static as Static
    from gametree.strategy.kinds import Strategy as Strategy
    from gametree.strategy.kinds import Tree as Tree
    from gametree.strategy.verify import Verdict as Verdict

__version__ = VERSION

# Each name loads on first use, since start-up is most of the time of a short command.
_HOMES = {
    "breakers.catalog": ("breaker",),
    "files.formats": ("load", "save"),
    "errors": ("GametreeWarning", "InputError"),
    "game.game": ("Game",),
    "playing.reviewing": ("review",),
    "playing.secrets": ("secrets",),
    "solving.equilibrium": ("equilibrium",),
    "solving.result": ("Interrupted", "Result"),
    "solving.solve": ("rank", "solve"),
    "proof.certificate": ("Certificate",),
    "strategy.constructions": ("construction", "construction_step"),
    "strategy.kinds": ("MemoryOne", "Static", "Strategy", "Tree"),
    "model.node": ("Node",),
    "strategy.verify": ("Verdict",),
    "proof.verify": ("verify",),
}


__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            globals()[name] = getattr(importlib.import_module(f"gametree.{home}"), name)
            return globals()[name]
    raise AttributeError(f"module 'gametree' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
