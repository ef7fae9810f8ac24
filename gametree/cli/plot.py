"""Pictures for `simulate`: a heat map for a grid, curves for a row of boards, bars for one."""

import importlib.util
import io
import os
from typing import Any

from gametree.breakers.referee import Statistics
from gametree.errors import InputError
from gametree.files.saving import check_writable, write_whole

ENDINGS = (".png", ".svg", ".pdf")
Series = dict[str, list[Statistics]]


def check(path: str) -> None:
    """Fails before the games are played if the picture could not be written after them."""
    if os.path.splitext(path)[1].lower() not in ENDINGS:
        raise InputError(f"a plot's file must end in one of {', '.join(ENDINGS)}")
    if importlib.util.find_spec("matplotlib") is None:
        raise InputError('--plot needs matplotlib: in the checkout, run pip install ".[plot]"')
    check_writable(path)


def draw(results: list[Statistics], path: str) -> None:
    from matplotlib.figure import Figure

    series: Series = {}
    for result in results:
        series.setdefault(result.breaker, []).append(result)
    boards = {result.game for result in results}
    pegs, colors = sorted({game.p for game in boards}), sorted({game.c for game in boards})
    figure = Figure(figsize=(7, 4.5), layout="constrained")
    if len(boards) == 1:
        _bars(figure.subplots(), series)
    elif len(boards) == max(len(pegs), len(colors)):
        _curves(figure.subplots(), series, by_pegs=len(pegs) > 1)
    else:
        _heat_maps(figure, series, pegs, colors)
    buffer = io.BytesIO()
    figure.savefig(buffer, format=os.path.splitext(path)[1][1:].lower(), dpi=110)
    write_whole(path, buffer.getvalue())


def _bars(axes: Any, series: Series) -> None:
    width = 0.8 / len(series)
    for index, (name, (result,)) in enumerate(series.items()):
        places = [length - 0.4 + (index + 0.5) * width for length in result.histogram]
        axes.bar(places, list(result.histogram.values()), width, label=name)
    axes.set(
        xlabel="questions", ylabel="weight" if result.weight else "games", title=str(result.game)
    )
    axes.locator_params(integer=True)
    axes.legend()


def _curves(axes: Any, series: Series, by_pegs: bool) -> None:
    for name, results in series.items():
        points = sorted(results, key=lambda result: (result.game.p, result.game.c))
        sides = [r.game.p if by_pegs else r.game.c for r in points]
        # Over a wide range of pegs, the growth shows best for each peg.
        wide = sides[-1] > 8 * sides[0] and len(sides) < sides[-1] / 4
        units = sides if wide and by_pegs else [1] * len(sides)
        means = [r.mean / unit for r, unit in zip(points, units, strict=True)]
        errors = [(r.standard_error or 0) / unit for r, unit in zip(points, units, strict=True)]
        axes.errorbar(sides, means, errors, marker="o", capsize=3, label=name)
    if wide:
        axes.set_xscale("log", base=2)
        axes.set_xticks(sides, [str(side) for side in sides])
    else:
        axes.locator_params(axis="x", integer=True)
    axes.set(
        xlabel="pegs" if by_pegs else "colors",
        ylabel="mean questions" + " a peg" * (wide and by_pegs),
        title=results[0].game.variant,
        ylim=(0, None),
    )
    axes.grid(alpha=0.3)
    axes.legend()


def _heat_maps(figure: Any, series: Series, pegs: list[int], colors: list[int]) -> None:
    figure.set_size_inches(
        1 + len(series) * (1.5 + 0.42 * min(len(pegs), 20)), 1.5 + 0.36 * min(len(colors), 20)
    )
    highest = max(result.mean for results in series.values() for result in results)
    panels = figure.subplots(1, len(series), squeeze=False)[0]
    for axes, (name, results) in zip(panels, series.items(), strict=True):
        means = {(result.game.p, result.game.c): result.mean for result in results}
        grid = [[means.get((p, c), float("nan")) for p in pegs] for c in colors]
        image = axes.imshow(grid, origin="lower", aspect="auto", vmin=1, vmax=highest)
        axes.set_xticks(range(len(pegs)), map(str, pegs))
        axes.set_yticks(range(len(colors)), map(str, colors))
        axes.set(xlabel="pegs", ylabel="colors", title=f"{name} on {results[0].game.variant}")
        for (p, c), mean in means.items() if max(len(pegs), len(colors)) <= 20 else ():
            ink = "black" if mean > 0.6 * highest else "white"
            label = f"{mean:.{int(mean < 100)}f}"
            axes.text(
                pegs.index(p), colors.index(c), label, color=ink, size=7, ha="center", va="center"
            )
    figure.colorbar(image, ax=panels, label="mean questions")
