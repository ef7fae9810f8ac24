"""Timing another solver on a table, for the benchmarks."""

import csv
import math
import shlex
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from gametree import Result

Table = dict[str, dict[str, str]]


class Rival:
    """Without a command, it adds nothing to a report."""

    def __init__(self, command: str | None, limit: float) -> None:
        self._command, self._limit = command, limit
        self._ratios: list[float] = []

    def beside(self, line: str, table: Table, ours: Result, seconds: float, **more: str) -> str:
        """Our line of the report, with the rival's figures. It exits if the values disagree."""
        if not self._command:
            return line
        theirs, taken = _timed(self._command, table, self._limit, **more)
        if theirs is not None and not ours.lower <= theirs <= (ours.upper or theirs):
            raise SystemExit(f"{line}: the rival says {theirs}")
        self._ratios.append(ratio := taken / seconds)
        return f"{line}   rival {theirs or 'stopped':>7} {taken:8.4f} s {ratio:7.1f} times"

    def print_mean(self) -> None:
        if self._ratios:
            print(f"geometric mean: {statistics.geometric_mean(self._ratios):.1f} times")


def _timed(command: str, table: Table, limit: float, **more: str) -> tuple[int | None, float]:
    """The value that it prints, and the seconds that it prints behind that, or else that it takes.

    The command may hold {table} for the CSV file, {words}, and the names of `more`.
    """
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "table.csv")
        with path.open("w", newline="") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(["name", *next(iter(table.values()))])
            writer.writerows([name, *row.values()] for name, row in table.items())
        fields = {"table": path, "words": math.ceil(len(table) / 64), **more}
        words = [word.format(**fields) for word in shlex.split(command)]
        started = time.perf_counter()
        try:
            done = subprocess.run(words, capture_output=True, timeout=limit, check=True)
        except subprocess.TimeoutExpired:
            return None, limit
        value, *seconds = done.stdout.split()
        return int(value), float(seconds[0]) if seconds else time.perf_counter() - started
