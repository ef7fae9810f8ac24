"""Timing another solver on a table, for the benchmarks."""

import csv
import math
import shlex
import subprocess
import tempfile
import time
from pathlib import Path

Table = dict[str, dict[str, str]]


def time_rival(command: str, table: Table, limit: float, **more: str) -> tuple[int | None, float]:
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
