"""The file of a mix: its game once, its relabelings, and each tree with its chance."""

import json
import re
from fractions import Fraction
from functools import partial

from gametree.errors import InputError, brief
from gametree.files import strategy_json
from gametree.files.documents import Document, header, numbers, read_game, require_format
from gametree.strategy.kinds import Tree
from gametree.strategy.mix import MOST_DIGITS, Mix, common_denominator
from gametree.strategy.shuffle import Groups, Shuffle
from gametree.text.json_values import field

FORMAT, VERSION = "gametree-mix", 1


def write(mix: Mix) -> str:
    shuffle = mix._shuffle
    head = header(FORMAT, mix.game, (), VERSION)
    head["relabel"] = {"pegs": shuffle.pegs, "colors": shuffle.colors, "by_peg": shuffle.by_peg}
    entries = ",\n".join(
        f'{{"chance": "{chance}", "root": {strategy_json.tree_text(mix.game, tree.root)}}}'
        for chance, tree in mix.strategies
    )
    return f'{json.dumps(head, ensure_ascii=False)[:-1]},\n"strategies": [\n{entries}]}}\n'


def read(document: Document) -> Mix:
    require_format(document, FORMAT, VERSION)
    game = read_game(document)
    relabel = field(document, "relabel", dict)
    shuffle = Shuffle(
        _groups(relabel, "pegs"), _groups(relabel, "colors"), field(relabel, "by_peg", bool)
    )
    entries = field(document, "strategies", list)
    chances = list(map(_chance, entries))
    common_denominator(chances)
    roots = (strategy_json.read_tree(game, field(entry, "root", dict)) for entry in entries)
    return Mix(game, tuple(zip(chances, map(partial(Tree, game), roots), strict=True)), shuffle)


def _groups(relabel: Document, key: str) -> Groups:
    return tuple(numbers(group, f'a group of "{key}"') for group in field(relabel, key, list))


def _chance(entry: object) -> Fraction:
    chance = field(entry, "chance", str)
    if not re.fullmatch("[0-9]+(/[1-9][0-9]*)?", chance):
        raise InputError(f'"chance" must be a fraction such as "2/3", not {brief(chance)}')
    if max(map(len, chance.split("/"))) > MOST_DIGITS:
        raise InputError(f'a "chance" is limited to numbers of {MOST_DIGITS:,} digits')
    return Fraction(chance)
