"""You break the program's secret. At the end, each of your questions is shown beside the best one.

examples:
  gametree play --p 4 --symbols RGBYOP
  gametree play --variant ab --p 4 --c 10 --devil
"""

import argparse
from random import Random

from rich.text import Text

from gametree.breakers.protocol import random_code
from gametree.cli import arguments, games
from gametree.cli.output import Exit
from gametree.cli.terminal import Terminal
from gametree.errors import InputError, counted
from gametree.game.board import ALL, Feedback
from gametree.game.codes import codes_of, require_listable, require_playable
from gametree.game.rules import Game, Row, code_text, legal_question, rules_of, score
from gametree.playing.advice import Adviser

_QUIT = ("quit", "exit", "q", "give up")
_HELP = """\
  CODE   ask it
  hint   show how many secrets are left, and a good question
  undo   take back the last question
  quit   give up, and see the secret
Where a command spells a code, put / before it."""
_ANSWERS = {
    Feedback.BLACK_WHITE: "B counts your pegs that have the right color in the right place, and W "
    "those that have a color of the secret in the wrong place.",
    Feedback.BLACK: "B counts your pegs that have the right color in the right place.",
    Feedback.MARKS: "G marks a peg that is in place, Y one that belongs elsewhere, and B neither.",
    Feedback.YES_NO: "It is yes if any of your pegs has the right color in the right place.",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser, usual=True)
    parser.add_argument(
        "--devil",
        action="store_true",
        help="the codemaker fixes no secret, and always gives the hardest honest answer",
    )
    arguments.add_class(parser, ("any", "hard"))
    parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same secret")


def run(args: argparse.Namespace) -> Exit:
    game = games.game_of(args, usual=True)
    require_playable(game)
    if args.devil:
        require_listable(game)
        arguments.unused(args, ["--seed"], "the devil fixes no secret")
    secret = tuple(random_code(game, Random(args.seed)))
    terminal, adviser = Terminal(game), Adviser(game, args.strategy)
    repeats = "may repeat" if game.repeats else "do not repeat"
    colors = terminal.pegs(tuple(range(game.c))) if game.c <= 40 else counted(game.c, "color")
    if game.secrets:
        terminal.say(
            f"The secret is one of {counted(game.size, 'word')}, with {counted(game.p, 'peg')}."
        )
    else:
        zero = f" It does not start with {code_text(game, (0,))}." * game.no_leading_zero
        terminal.say(
            f"The secret has {counted(game.p, 'peg')} from ", colors, f", which {repeats}.{zero}"
        )
    if game.questions == ALL or game.blanks:
        freedoms = ["have any colors"] * (game.questions == ALL) + [
            "leave pegs empty, as _"
        ] * game.blanks
        terminal.say(f"A question may {' and '.join(freedoms)}.")
    if adviser.hard:
        terminal.say("In hard mode, each question keeps all greens in place and uses all yellows.")
    terminal.say("Type a code, or hint, undo, help or quit.")

    rows: tuple[Row, ...] = ()
    explained = False
    while not rows or rows[-1][1] != game.win:
        line = terminal.read(f"question {len(rows) + 1}> ")
        if line is None:
            break
        try:
            question = legal_question(game, line)
        except InputError as error:
            command = line.lower().removeprefix("/")
            if command in _QUIT:
                break
            if command in ("help", "?"):
                terminal.verbatim(_HELP)
                terminal.say(_explanation(game))
            elif command == "hint":
                _hint(terminal, adviser, rows)
            elif command == "undo":
                terminal.say(
                    f"Question {len(rows)} is taken back." if rows else "There is nothing to undo."
                )
                rows = rows[:-1]
            elif line:
                terminal.complain(str(error))
            continue
        if breach := adviser.breach(rows, question):
            terminal.say(f"Hard mode does not allow that: {breach}.")
            continue
        answer = (
            adviser.hardest_answer(rows, question) if args.devil else score(game, question, secret)
        )
        rows += ((question, answer),)
        terminal.say("  ", terminal.pegs(question, answer), f"  {answer}")
        if not explained and answer != game.win:
            terminal.say(_explanation(game))
            explained = True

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


def _explanation(game: Game) -> str:
    return _ANSWERS[rules_of(game).feedback]


def _hint(terminal: Terminal, adviser: Adviser, rows: tuple[Row, ...]) -> None:
    advice = adviser.advise(rows)
    left = f"{counted(len(advice.secrets), 'secret')} left. " if advice.secrets else ""
    within = (
        f", which wins within {counted(advice.guarantee, 'question')}" if advice.guarantee else ""
    )
    terminal.say(f"{left}Try ", terminal.pegs(advice.question), f"{within}.")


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
        terminal.pegs(question, answer),
        answer,
        terminal.pegs(advice.question),
        remark,
    ]
