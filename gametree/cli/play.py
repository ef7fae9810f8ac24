"""You break the program's secret. At the end, each of your questions is shown beside the best one.

examples:
  gametree play --p 4 --symbols RGBYOP
  gametree play --variant ab --p 4 --c 10 --devil
"""

import argparse
from random import Random

from rich.text import Text

from gametree.breakers.protocol import random_code
from gametree.cli import arguments
from gametree.cli.output import Exit, counted
from gametree.cli.terminal import Terminal
from gametree.game.codes import codes_of, require_listable
from gametree.game.errors import InputError
from gametree.game.rules import Row, score
from gametree.game.text import parse_code
from gametree.playing.advice import Adviser

_QUIT = ("quit", "exit", "q", "give up")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    arguments.add_game(parser, usual=True)
    parser.add_argument(
        "--devil",
        action="store_true",
        help="the codemaker fixes no secret, and always gives the hardest honest answer",
    )
    parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same secret")


def run(args: argparse.Namespace) -> Exit:
    game = arguments.game_of(args, usual=True)
    if args.devil:
        require_listable(game)
        arguments.unused(args, ["--seed"], "the devil fixes no secret")
    secret = tuple(random_code(game, Random(args.seed)))
    terminal, adviser = Terminal(game), Adviser(game)
    repeats = "may repeat" if game.repeats else "do not repeat"
    colors = terminal.pegs(tuple(range(game.c))) if game.c <= 40 else counted(game.c, "color")
    terminal.say(f"The secret has {counted(game.p, 'peg')} from ", colors, f", which {repeats}.")
    terminal.say("Type a code, or quit to give up.")

    rows: tuple[Row, ...] = ()
    while not rows or rows[-1][1] != game.win:
        line = terminal.read(f"question {len(rows) + 1}> ")
        if line is None:
            break
        try:
            question = parse_code(game, line)
        except InputError as error:
            if line.lower() in _QUIT:
                break
            if line:
                terminal.complain(str(error))
            continue
        answer = (
            adviser.hardest_answer(rows, question) if args.devil else score(game, question, secret)
        )
        rows += ((question, answer),)
        terminal.say("  ", terminal.pegs(question), f"  {answer}")

    if rows and rows[-1][1] == game.win:
        terminal.say(f"You won in {counted(len(rows), 'question')}.")
    elif args.devil:
        secret = codes_of(game).pegs[codes_of(game).after(rows)[0]]
        terminal.say("The secret could have been ", terminal.pegs(secret), ".")
    else:
        terminal.say("The secret was ", terminal.pegs(secret), ".")
    if rows:
        terminal.say()
        terminal.table(
            [
                ["", "left", "yours", "answer", "best", ""],
                *(_review(terminal, adviser, rows[: n + 1]) for n in range(len(rows))),
            ]
        )
    return Exit.DONE


def _review(terminal: Terminal, adviser: Adviser, rows: tuple[Row, ...]) -> list[str | Text]:
    before, (question, answer) = rows[:-1], rows[-1]
    advice = adviser.advise(before)
    if advice.guarantee is None:
        remark = "by auto, not exact"
    else:
        kept = adviser.keeps(before, question, advice.guarantee)
        yours = {True: ", and so does yours", False: "; yours may take more", None: ""}[kept]
        remark = f"wins within {advice.guarantee}{yours}"
    left = "?" if advice.secrets is None else f"{len(advice.secrets):,}"
    return [
        f"{len(rows)}.",
        left,
        terminal.pegs(question),
        answer,
        terminal.pegs(advice.question),
        remark,
    ]
