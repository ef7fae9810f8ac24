"""A printed key: numbered steps, each with its question and a line for each answer."""

from gametree.strategy.caption import caption_of
from gametree.strategy.kinds import Strategy
from gametree.strategy.steps import no_steps_text, steps_of
from gametree.text.letters import columns

_WIDEST_ALIGNED = 40
"""Longer answers do not push the dots of the other lines to the right."""


def write(strategy: Strategy, depth: int | None = None, title: str | None = None) -> str:
    game, steps = strategy.game, steps_of(strategy, depth)
    lines = caption_of(strategy, depth, title)
    if legend := game.notation.legend.format(peg=game.terms.peg):
        lines.append(legend)
    if not steps:
        lines += ["", no_steps_text(strategy)]
    widths = (columns(line.answers) for step in steps for line in step.lines)
    width = max((width for width in widths if width <= _WIDEST_ALIGNED), default=0)
    indent = len(f"{len(steps)}. ")
    for number, step in enumerate(steps, start=1):
        lines += ["", f"{number}. ".ljust(indent) + step.question]
        for answers, lead in step.lines:
            dots = "." * (3 + max(0, width - columns(answers)))
            goal = f"go to {lead}" if isinstance(lead, int) else lead
            lines.append(f"{' ' * indent}{answers} {dots} {goal}")
    return "\n".join(lines) + "\n"
