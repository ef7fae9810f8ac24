import io
import json
import signal
import time
from dataclasses import dataclass
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

from gametree.cli import main
from gametree.playing import advice, reviewing
from gametree.solving import limits
from gametree.solving.run import Run

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# A shell starts a background job with SIGINT ignored, and child processes would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(autouse=True)
def own_time(monkeypatch):
    """Time limits count this process's work, so a busy machine gets as far as an idle one."""
    for module in (limits, advice, reviewing):
        monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=time.process_time))


@pytest.fixture
def patient(monkeypatch):
    """What is tested does not depend on how fast the machine is."""
    monkeypatch.setattr(advice, "SECONDS", 60)


@pytest.fixture
def stop_when(monkeypatch):
    """Lets a time limit run out at the first report at which a run is `enough`, and no sooner."""

    def arrange(enough):
        store = Run.store

        def store_or_stop(run):
            store(run)
            if not run.sitting.stopped and enough(run):
                raise limits.LimitReached("time limit")

        monkeypatch.setattr(Run, "store", store_or_stop)
        monkeypatch.setattr("gametree.solving.sitting._QUIET_SECONDS", 0)

    return arrange


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs a command line in this process."""

    def run(line, *more, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        status = main([*line.split(), *map(str, more)])
        return Done(status, *capsys.readouterr())

    return run
