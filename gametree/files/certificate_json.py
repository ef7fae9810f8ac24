"""Reading the certificates that were written in JSON, up to release 1.3."""

from gametree.errors import InputError, brief
from gametree.files import strategy_json
from gametree.files.documents import Document, code_field, number_field, numbers, read_header
from gametree.game.game import Game
from gametree.model.relabeling import Relabeling
from gametree.proof.certificate import Certificate
from gametree.proof.positions import LostPosition, Reply
from gametree.text.json_values import field

FORMAT = "gametree-certificate"
MAX_BYTES = 64 << 20


def require_size(text: str) -> None:
    if len(text) > MAX_BYTES:
        raise InputError(f"the certificate is too large: the limit is {MAX_BYTES >> 20} MiB")


def read(document: Document) -> Certificate:
    game, after = read_header(document, FORMAT)
    if (strategies := field(document, "class", str)) not in ("any", "consistent"):
        raise InputError(f'"class" must be any or consistent, not {brief(strategies)}')
    strategy = strategy_json.read(field(document, "strategy", dict))
    if (strategy.game, strategy.after) != (game, after):
        raise InputError(
            f"its strategy is for another game or position than it states: {strategy.game}"
        )
    return Certificate(
        strategy,
        strategies == "consistent",
        field(document, "lower", int),
        field(document, "upper", int),
        [_position(game, entry) for entry in field(document, "positions", list)],
    )


def _position(game: Game, entry: Document) -> LostPosition:
    return LostPosition(
        number_field(entry, "secrets"),
        field(entry, "depth", int),
        [_relabeling(symmetry) for symmetry in field(entry, "symmetries", list)],
        [_reply(game, reply) for reply in field(entry, "replies", list)],
    )


def _reply(game: Game, entry: Document) -> Reply:
    return Reply(
        code_field(game, entry, "question"),
        game.notation.answer(field(entry, "answer", str)),
        field(entry, "position", int),
        _relabeling(field(entry, "relabeling", dict)),
        field(entry, "subset", bool),
    )


def _relabeling(entry: Document) -> Relabeling:
    palettes = [numbers(palette, '"colors"') for palette in field(entry, "colors", list)]
    return Relabeling(number_field(entry, "pegs"), palettes)
