"""You break the program's secret. At the end, each of your questions is shown beside the best one.

examples:
  gametree play --p 4 --symbols RGBYOP
  gametree play --variant ab --p 4 --c 10 --devil
  gametree play --variant wordle --secrets words.txt --max-questions 6
"""

import argparse
from collections.abc import Callable
from functools import cache
from random import Random

from rich.text import Text

from gametree.breakers.protocol import random_code
from gametree.cli import arguments, games
from gametree.cli.advising import adviser_of, limit_warning, outlook, spent_text
from gametree.cli.output import Exit, unused
from gametree.cli.terminal import Terminal
from gametree.errors import InputError, counted, plural, some
from gametree.game.game import Game
from gametree.game.positions import secrets_after
from gametree.model.code import Code, Row
from gametree.model.rules import ALL
from gametree.model.variants import TABLE
from gametree.notation.terms import PEGS
from gametree.playing.advice import Adviser
from gametree.playing.reviewed import review_table
from gametree.playing.reviewing import Review
from gametree.search.problem import Problem
from gametree.solving.options import Options

REVIEW_SECONDS = 4.0
_MOST_NAMED = 60
_QUIT = ("quit", "exit", "q", "give up")
_HELP = """\
  {typed:<7}play it
  hint   show how many {secrets} are left, and a good {question}
  undo   take back the last {question}
  quit   give up, and see the secret
Where a command spells a {code}, put / before it."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    games.add_game(parser, usual=True)
    parser.add_argument(
        "--devil",
        action="store_true",
        help="the codemaker fixes no secret, and always gives the hardest honest answer",
    )
    arguments.add_class(parser, ("any", "hard"))
    arguments.add_aim(parser, usual=False)
    arguments.add_cache(parser)
    parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same secret")
    parser.set_defaults(first=None, then=[])


def run(args: argparse.Namespace) -> Exit:
    game = games.game_of(args, usual=True)
    game.require_playable()
    if args.devil:
        game.require_listable()
        unused(args, ["--seed"], "the devil fixes no secret")
    secret = random_code(game, rng := Random(args.seed))
    terminal, adviser = Terminal(game), adviser_of(args, game, args.max_questions)
    _introduce(terminal, adviser)
    if args.devil:
        rows = _play(terminal, adviser, adviser.hardest_answer)
    else:
        # Of several answers, it keeps to the one that it gave, even after an undo.
        answer_to = cache(lambda question: rng.choice(game.rules.scores(question, secret)))
        rows = _play(terminal, adviser, lambda _, question: answer_to(question))

    asked = spent_text(game, rows)
    if identified := game.rules.end_after(rows):
        terminal.say(f"You found it in {asked}: ", terminal.secret(identified), ".")
    elif rows and rows[-1][1] == game.win:
        terminal.say(f"You won in {asked}.")
    else:
        if len(rows) == adviser.max_questions:
            terminal.say(f"You have used your {asked}.")
        if args.devil:
            secret = game.codes.pegs[secrets_after(game, rows)[0]]
        verb = "could have been" if args.devil else "was"
        terminal.say(f"The secret {verb} ", terminal.secret(secret), ".")
    if rows:
        terminal.say()
        _review(terminal, adviser, rows)
    return Exit.DONE


def _introduce(terminal: Terminal, adviser: Adviser) -> None:
    game, terms = adviser.game, adviser.game.terms
    pegs = counted(game.p, terms.peg)
    if game.variant == TABLE:
        task, names = game.notation.aim.task, game.codes.pegs[: game.rules.question_count]
        terminal.say(f"The secret is one of {game.size:,} in the table, and you must {task}.")
        terminal.say(f"You may ask {some(list(map(str, names)), _MOST_NAMED)}.")
        if legend := game.notation.legend.format():
            terminal.say(legend)
    elif game.rules.secrets:
        listed = counted(game.size, "word" if terms is PEGS else terms.code)
        terminal.say(f"The secret is one of {listed}, with {pegs}.")
    else:
        repeats = "may repeat" if game.repeats else "do not repeat"
        colors = terminal.pegs(tuple(range(game.c))) if game.c <= 40 else counted(game.c, "color")
        zero = (
            f" It does not start with {game.notation.text((0,))}."
            if game.rules.no_leading_zero
            else ""
        )
        terminal.say(f"The secret has {pegs} from ", colors, f", which {repeats}.{zero}")
    freedoms = []
    if game.rules.questions == ALL:
        freedoms.append(f"have any {plural(terms.color)}")
    if game.rules.blanks:
        freedoms.append("leave places empty, as _")
    if freedoms:
        terminal.say(f"A {terms.question} may {' and '.join(freedoms)}.")
    if adviser.hard:
        rule = "keeps all greens in place and uses all yellows"
        terminal.say(f"In hard mode, each {terms.question} {rule}.")
    if adviser.max_questions:
        terminal.say(f"You have {counted(adviser.max_questions, terms.question)}.")
    terminal.say(f"Type a {terms.code}, or hint, undo, help or quit.")


def _play(
    terminal: Terminal, adviser: Adviser, answer_to: Callable[[tuple[Row, ...], Code], str]
) -> tuple[Row, ...]:
    """Until the game is won, lost or given up."""
    game = adviser.game
    rows: tuple[Row, ...] = ()
    explained = False
    while len(rows) != adviser.max_questions and not game.rules.is_over(rows):
        line = terminal.read(f"{game.terms.question} {len(rows) + 1}> ")
        if line is None:
            break
        try:
            question = game.notation.question(line)
        except InputError as error:
            command = line.lower().removeprefix("/")
            if command in _QUIT:
                break
            if command in ("help", "?"):
                _help(terminal, game)
            elif command == "hint":
                _hint(terminal, adviser, rows)
            elif command == "undo":
                terminal.say(
                    f"Row {len(rows)} is taken back." if rows else "There is nothing to undo."
                )
                rows = rows[:-1]
            elif line:
                terminal.complain(f"{error}. {_how_to_type(adviser, rows)}")
            continue
        if breach := adviser.breach(rows, question):
            terminal.say(breach)
            continue
        answer = answer_to(rows, question)
        rows += ((question, answer),)
        terminal.say(
            "  ", terminal.pegs(question, answer), f"  {game.notation.spelled_answer(answer)}"
        )
        if not explained and answer != game.win and _explanation(game):
            terminal.say(_explanation(game))
            explained = True
    return rows


def _how_to_type(adviser: Adviser, rows: tuple[Row, ...]) -> str:
    """Hard mode always allows the last question again, and that gives nothing away."""
    game = adviser.game
    code = rows[-1][0] if adviser.hard and rows else game.notation.example_code()
    return f"Type a {game.terms.code} such as {game.notation.shown(code)}, or help"


def _help(terminal: Terminal, game: Game) -> None:
    terms = game.terms
    more = {"typed": terms.code.upper(), "secrets": plural(terms.secret)}
    terminal.verbatim(_HELP.format(**terms._asdict(), **more))
    if _explanation(game):
        terminal.say(_explanation(game))


def _explanation(game: Game) -> str:
    return game.notation.explanation.format(peg=game.terms.peg)


def _hint(terminal: Terminal, adviser: Adviser, rows: tuple[Row, ...]) -> None:
    advice, secret = adviser.advise(rows), adviser.game.terms.secret
    left = (
        f"{counted(adviser.game.rules.count(advice.secrets), secret)} left. "
        if advice.secrets
        else ""
    )
    terminal.say(f"{left}Try ", terminal.pegs(advice.question), ".")
    if warning := limit_warning(adviser, advice, len(rows)):
        terminal.say(warning)
    if advice.secrets != [advice.question]:
        terminal.say(outlook(adviser, advice))


def _review(terminal: Terminal, adviser: Adviser, rows: tuple[Row, ...]) -> None:
    game = adviser.game
    if not game.rules.listable:
        terminal.say("The board is too large for a review.")
        return
    start = Problem(game, adviser.strategy, (), adviser.objective, adviser.max_questions)
    options = Options(time_limit=REVIEW_SECONDS, cache=adviser.cache, progress=True)
    review = Review(start, rows, options)
    review.go()
    reviewed = review.rows()
    table = review_table(start, reviewed)
    lines: list[list[str | Text]] = [list(line) for line in table.rows]
    for line, row in zip(lines[1:], reviewed, strict=True):
        line[1] = terminal.pegs(row.question, row.answer)
        line[-2] = terminal.pegs(row.best.question) if row.best.question else ""
    terminal.table(lines, right=True)
    for note in table.notes:
        terminal.say(note)
