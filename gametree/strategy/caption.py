"""What stands above a picture or a printed key."""

from gametree.errors import plural
from gametree.game.title import game_title
from gametree.strategy.replay import Playable, mean_length, valid_turns
from gametree.text.figures import figure


def caption_of(strategy: Playable, depth: int | None, title: str | None) -> list[str]:
    """The title, and a line of figures. A given title stands in the place of the game's."""
    game, turns = strategy.game, valid_turns(strategy)
    wins = [turn for turn in turns if turn.wins]
    most, question = max(turn.asked for turn in wins), game.terms.question
    figures = f"{plural(game.terms.secret).title()}: {game.codes.count(turns[0].secrets):,}. "
    figures += f"{plural(question).title()}: at most {most}"
    if game.rules.has_costs:
        figures += f". Cost: at most {figure(max(turn.cost(game) for turn in wins))}"
    figures += f", and {mean_length(game, turns):.3f} on average."
    if depth is not None and depth < most:
        figures += f" Shown up to {question} {depth}."
    if not (start := game.notation.play_text(strategy.after)):
        return [title or f"A strategy for {game_title(game)}", figures]
    if title:
        return [title, f"After {start}. {figures}"]
    return [f"A strategy for {game_title(game)} after {start}", figures]
