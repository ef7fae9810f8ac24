"""Plays the dialog of `assist` as a player would, for the benchmark."""

import os
import re
import subprocess
import sys
import time
from collections import defaultdict

from gametree import Game


def follow_assist(game: Game, options: list[str]) -> tuple[list[int], list[float]]:
    """The length of the game against each listed secret, and the seconds that each advice took.

    One process plays them all, and takes each answer back with undo.
    """
    command = [sys.executable, "-m", "gametree", "assist", *options]
    lengths: list[int] = []
    waits: list[float] = []
    started = time.perf_counter()
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout
        keys, screen = process.stdin.fileno(), process.stdout.fileno()

        def advice(since: float) -> str:
            said = b""
            while not said.endswith(b"answer> "):
                if not (more := os.read(screen, 1 << 16)):
                    raise SystemExit(f"assist has ended: {said.decode()}")
                said += more
            waits.append(time.perf_counter() - since)
            return str(re.findall(r"Question \d+: (\S+)", said.decode())[-1])

        def reply_to(line: str) -> str:
            os.write(keys, f"{line}\n".encode())
            return advice(time.perf_counter())

        def walk(question: str, secrets: list[str], asked: int) -> None:
            parts = defaultdict(list)
            for secret in secrets:
                parts[game.score(question, secret)].append(secret)
            lengths.extend(asked for _ in parts.pop(game.win, ()))
            for answer, part in parts.items():
                walk(reply_to(answer), part, asked + 1)
                reply_to("undo")

        first = advice(started)
        walk(first, list(map(game.text, game.rules.secrets or ())), 1)
        os.write(keys, b"quit\n")
    return lengths, waits
