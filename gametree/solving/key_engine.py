"""What searches a key: the native core, or the definition in Python."""

from gametree.model.key import key_codes
from gametree.native.keys import KeyCore, table_bytes
from gametree.search.bounds import ProblemBounds
from gametree.search.key import KeySchedule
from gametree.search.key_openers import KeySearch
from gametree.search.plain_key import PlainKey
from gametree.solving.engine import Engine


class KeyEngine(Engine):
    _searcher: KeySearch | None = None

    def close(self, bounds: ProblemBounds) -> None:
        self.has_searched = True
        KeySchedule(self._chosen_searcher(), bounds).close()

    def sketch(self, bounds: ProblemBounds) -> None:
        KeySchedule(self._chosen_searcher(), bounds).sketch()

    def classes(self) -> dict[int, int]:
        return key_codes(self._problem.game.rules).promising(self._problem.secrets)

    def learn(self, entries: bytes) -> None:
        core = self._chosen_searcher()
        assert isinstance(core, KeyCore)
        core.learn(entries)

    def dearest(self, size: int) -> bytes:
        return self._searcher.dearest(size) if isinstance(self._searcher, KeyCore) else b""

    def release(self) -> None:
        self._searcher = None

    def _chosen_searcher(self) -> KeySearch:
        game, average = self._problem.searched, self._problem.average
        if self._searcher is None and self._options.use_native():
            threads, memory = self._share(table_bytes(key_codes(game.rules).key, average))
            self._searcher = KeyCore(
                game, average, memory=memory, threads=threads, watch=self._watch
            )
        elif self._searcher is None:
            memory = self._limits.share(self._problem, 1)[1] // 2
            self._searcher = PlainKey(game, average, memory, self._watch)
        return self._searcher
