"""What `assist` and `play` share: their adviser, and the sentences on its advice."""

import argparse

from gametree.cli import arguments
from gametree.cli.output import unused
from gametree.errors import InputError, counted, plural
from gametree.game.game import Game
from gametree.model.code import Code, Row
from gametree.playing.advice import Advice, Adviser
from gametree.playing.alternatives import Alternative
from gametree.playing.key_advice import adviser_kind
from gametree.playing.plans import Plan
from gametree.search.problem import Problem, require_openers, warn_of_weights
from gametree.strategy.kinds import Tree
from gametree.text.figures import figure


def adviser_of(
    args: argparse.Namespace,
    game: Game,
    max_questions: int | None,
    seed: int = 0,
    given: Tree | None = None,
    rows: tuple[Row, ...] = (),
) -> Adviser:
    """`rows` are those that the game starts with."""
    warn_of_weights(game, args.objective)
    if not game.rules.listable:
        flags = ["--objective", "--no-cache", "--cache-dir"]
        unused(args, flags, "the board is too large to search")
    return adviser_kind(game)(
        game,
        args.strategy,
        seed,
        objective=args.objective,
        max_questions=max_questions,
        cache=arguments.cache_of(args),
        given=given,
        openers=_openers(args, game, rows),
        played=len(rows),
    )


def _openers(args: argparse.Namespace, game: Game, rows: tuple[Row, ...]) -> tuple[Code, ...]:
    """Those that the rows have already are passed over, so a saved game resumes with them."""
    first, then = arguments.first_of(args, game), arguments.then_of(args, game)
    require_openers(args.strategy, first, then)
    openers = () if first is None else (first, *then)
    if len(set(openers)) < len(openers):
        raise InputError("a fixed question stands twice, and would tell nothing the second time")
    is_next = first is not None and all(first != question for question, _ in rows)
    if is_next and game.rules.listable:
        Problem(game, args.strategy, rows, first=first)  # It refuses what the class forbids.
    return openers


def spent_text(game: Game, rows: tuple[Row, ...]) -> str:
    asked = counted(len(rows), game.terms.question)
    if not game.rules.has_costs:
        return asked
    return f"{asked}, at a cost of {figure(game.rules.cost(question for question, _ in rows))}"


def alternatives_text(adviser: Adviser, found: list[Alternative]) -> list[tuple[Code, str]]:
    """What to say behind each."""
    said = []
    for one in found:
        notes = []
        if one.cost:
            is_mean = adviser.objective == "average"
            notes.append(f"{float(one.cost):.3f}" if is_mean else f"within {float(one.cost):.12g}")
        if one.possible:
            notes.append("can win")
        if adviser.max_questions and not one.cost:
            notes.append("may miss the limit")
        said.append((one.question, f" ({', '.join(notes)})" if notes else ""))
    return said


def outlook(adviser: Adviser, advice: Advice) -> str:
    """What following the advice leads to, and whether that is proved best."""
    question = adviser.game.terms.question
    if advice.guarantee is None:
        return "By a rule of thumb, so no guarantee yet, and not proved best: that takes longer."
    proof = "That is proved best" if advice.exact else "That is not proved best"
    proof += (
        f" within {counted(advice.limit, question)}"
        if advice.limit and (advice.mean or advice.cost)
        else ""
    )
    proof += f" with your fixed {plural(question)}." if advice.fixed else "."
    if advice.mean is None:
        how = "Exact play" if advice.exact else "Following the best strategy found"
        within = counted(advice.guarantee, f"more {question}")
        within = f"a further cost of {figure(advice.cost)}" if advice.cost else within
        end = adviser.game.notation.aim.reached
        return f"{how}: {end} within {within}. {proof}"
    figures = (
        f"{advice.mean:.3f} more {plural(question)} on average, and at most {advice.guarantee}"
    )
    if advice.cost:
        figures = (
            f"a further cost of {advice.mean:.3f} on average, and at most {figure(advice.cost)}"
        )
    if advice.given:
        return f"Following the file: {figures}."
    return f"{'Optimal play' if advice.exact else 'The best play found'}: {figures}. {proof}"


def limit_warning(adviser: Adviser, advice: Advice, played: int) -> str | None:
    """If the advice may not win within the limit on questions."""
    limit = adviser.max_questions
    if limit is None or (advice.guarantee and played + advice.guarantee <= limit):
        return None
    within = f"win within the limit of {counted(limit, adviser.game.terms.question)}"
    if advice.given:
        return f"The file's strategy is not sure to {within}."
    none = "No play is sure" if advice.beyond_limit else "No play was found that is sure"
    return f"{none} to {within}, so the advice leaves that aside."


def own_outlook(adviser: Adviser, advice: Advice, plan: Plan) -> str:
    """The end of a sentence on a question of the player's own, which starts this plan."""
    question = adviser.game.terms.question
    end = adviser.game.notation.aim.name
    if plan.total and advice.mass:
        mean = f"{float(plan.total / advice.mass):.3f}"
        takes = f"costs {mean}" if plan.cost else f"takes {mean} {plural(question)}"
        said = f", and {end} then {takes} on average from here"
        said += "" if plan.exact else ", with the best play found"
        return said + (f" (the suggestion: {advice.mean:.3f})" if advice.mean else "")
    takes = f"takes at most {counted(plan.worst, question)}"
    takes = f"costs at most {figure(plan.cost)}" if plan.cost else takes
    own, advised = plan.cost or plan.worst, advice.cost or advice.guarantee
    said = f", and {end} then {takes} from here"
    if advised and own >= advised:
        more = figure(own - advised) if own > advised else "no"
        said += f": {more} more than with the suggestion"
    return said
