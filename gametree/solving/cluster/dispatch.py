"""The first plies of the search, on the client, with the positions below them as tasks.

A position's questions, one for each class under its symmetries, go out in batches. A question that
outlasts a task's budget is opened: each of its parts is a position of its own. So the tree is split
as deep as it is hard. When a result makes work moot, that work is cancelled.
"""

import asyncio
import contextlib
from collections import deque
from collections.abc import Callable, Coroutine
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Any

from gametree.model.flat import joined
from gametree.model.hints import Hints
from gametree.model.position import Position
from gametree.native.core import INFINITE, Core
from gametree.solving.cluster.connection import Connection
from gametree.solving.cluster.work import Answer, Job, Report, at_once, start_of, work

_MOST_IN_A_BATCH = 256


class Dispatcher:
    def __init__(self, connection: Connection, core: Core, job: Job) -> None:
        self.connection, self.core, self.job = connection, core, job
        self.shared = connection.shared(start_of(core))
        self.floors: dict[tuple[tuple[int, ...], Hints | None, int | None], int] = {}
        self.slots = connection.threads()
        self.wanted = 0
        """Tasks that run, or wait for room."""

    def solve(
        self,
        secrets: list[int],
        depth: int | None,
        below: int,
        watch: Callable[[], None],
        first: int | None = None,
    ) -> Answer:
        """The event loop gets a thread of its own, since the caller's may already run one."""
        loop = asyncio.new_event_loop()
        task = loop.create_task(self.start(secrets, depth, below, first))
        with contextlib.closing(loop), ThreadPoolExecutor(1) as pool:
            running = pool.submit(loop.run_until_complete, task)
            try:
                while not wait([running], timeout=0.02).done:
                    watch()
            finally:
                loop.call_soon_threadsafe(task.cancel)
        return running.result()

    async def start(
        self, secrets: list[int], depth: int | None, below: int, first: int | None
    ) -> Answer:
        self.room = asyncio.Semaphore(self.slots + self.slots // 2)
        if first is not None:
            return await self.asking(secrets, depth, below, first)
        return await self.opened(secrets, depth, below)

    def idle(self) -> bool:
        return self.wanted + 1 < self.slots

    async def task(
        self, secrets: list[int], depth: int | None, below: int, questions: list[int] | None
    ) -> Report:
        # While workers are idle, a short budget splits the position sooner.
        job = replace(self.job, budget=self.job.budget // 32) if self.idle() else self.job
        self.wanted += 1
        try:
            async with self.room:
                position = list(secrets), _hints(secrets)
                report: Report = await self.connection.run(
                    work, job, self.shared, *position, depth, below, questions
                )
        finally:
            self.wanted -= 1
        self.core.learn(report.entries)
        return report

    async def position(self, secrets: list[int], depth: int | None, below: int) -> Answer:
        if depth == 0:
            return Answer(max(below, 1))
        hints = _hints(secrets)
        key = tuple(secrets if hints else self.core.canonical(secrets)), hints, depth
        if self.floors.get(key, 0) >= below:
            return Answer(self.floors[key])
        if answer := at_once(self.job, self.core, secrets, depth, below):
            return answer
        report = await self.task(secrets, depth, below, None)
        found = report.answer if report.finished else await self.opened(secrets, depth, below)
        self.floors[key] = found.cost
        return found

    async def opened(self, secrets: list[int], depth: int | None, below: int) -> Answer:
        """The least cost over the position's questions."""
        waiting = deque(self.core.questions(secrets, min(depth or INFINITE, len(secrets))))
        size = min(_MOST_IN_A_BATCH, 1 + len(waiting) // (8 * self.slots))
        best = Answer(below)

        def note(found: Answer) -> None:
            nonlocal best
            if found.tree and found.cost < best.cost:
                best = found

        async def lane() -> bool:
            while waiting and best.cost > 0:
                batch = [waiting.popleft() for _ in range(min(size, len(waiting)))]
                report = await self.task(secrets, depth, best.cost, batch)
                note(report.answer)
                rest = batch[report.finished :]
                if report.finished or not best.cost:
                    waiting.extendleft(reversed(rest))
                    continue
                waiting.extendleft(reversed(rest[1:]))
                note(await self.asking(secrets, depth, best.cost, rest[0]))
            return best.cost == 0

        await _until_true([lane() for _ in range(min(len(waiting), self.slots + 1))])
        return best

    async def asking(
        self, secrets: list[int], depth: int | None, below: int, question: int
    ) -> Answer:
        """The cost with one question. Each part may make the later ones moot, so they take turns.

        But in the worst case, once the largest part is won, the others are likely to be needed. And
        an average usually needs most parts, so idle workers take them all at once.
        """
        parts, left = self.core.split(secrets, question), depth and depth - 1
        floors = [self.core.floor(part, left) if self.job.average else 0 for part in parts]
        cost = self.core.game.mass(secrets) * self.job.average + sum(floors)
        found: dict[int, Answer] = {}

        async def solve_part(index: int) -> bool:
            nonlocal cost
            found[index] = await self.position(parts[index], left, below - cost + floors[index])
            cost += found[index].cost - floors[index]
            return cost >= below

        places = range(len(parts))
        stages = [places[:1], places[1:]]
        if self.job.average:
            stages = [places] if self.idle() else [places[place : place + 1] for place in places]
        for stage in stages:
            if cost < below:
                await _until_true([solve_part(place) for place in stage])
        if cost >= below:
            return Answer(cost)
        trees = [part.tree for part in found.values() if part.tree]
        return Answer(cost, joined(secrets, question, trees))


def _hints(secrets: list[int]) -> Hints | None:
    return secrets.hints if isinstance(secrets, Position) else None


async def _until_true(coroutines: list[Coroutine[Any, Any, bool]]) -> None:
    """Runs all until one returns true or fails, and cancels the rest."""
    tasks = list(map(asyncio.ensure_future, coroutines))
    try:
        for next_done in asyncio.as_completed(tasks):
            if await next_done:
                return
    finally:
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)
