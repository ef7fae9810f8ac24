"""The Dask client, and its failures as clear errors."""

import asyncio
import concurrent.futures
import contextlib
import logging
import sys
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from importlib.machinery import ModuleSpec
from typing import Any

from gametree.errors import InputError, warn
from gametree.solving.cluster.work import end, identity
from gametree.solving.options import Options
from gametree.watching import LimitReached

CONNECT_SECONDS = 5
WORKER_SECONDS = 60
_LEAVE_CTRL_C_TO_THE_CLIENT = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\n"


def _distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a cluster needs Dask: in the checkout, run pip install ".[cluster]"'
        ) from None
    return distributed


@contextlib.contextmanager
def scheduler_at(options: Options) -> Iterator[str | None]:
    """The scheduler's address. For "local", one runs on loopback for as long as the block does."""
    if options.scheduler != "local":
        yield options.scheduler
        return
    with (
        _main_left_alone(),
        _distributed().LocalCluster(
            host="127.0.0.1",
            n_workers=options.thread_count,
            threads_per_worker=1,
            memory_limit=0,
            preload=[_LEAVE_CTRL_C_TO_THE_CLIENT],
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            silence_logs=logging.CRITICAL,
        ) as cluster,
    ):
        yield cluster.scheduler_address


@contextlib.contextmanager
def _main_left_alone() -> Iterator[None]:
    """Keeps workers from running the user's script again as they start. They need none of it.

    multiprocessing runs the main module in each new process, unless its name says "__main__".
    """
    main = sys.modules["__main__"]
    spec, main.__spec__ = getattr(main, "__spec__", None), ModuleSpec("__main__", None)
    try:
        yield
    finally:
        main.__spec__ = spec


@contextlib.contextmanager
def connected(options: Options, watch: Callable[[], None]) -> Iterator["Connection"]:
    distributed = _distributed()
    with scheduler_at(options) as address, warnings.catch_warnings():
        warnings.filterwarnings("ignore", category=distributed.versions.VersionMismatchWarning)
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError) as error:
            raise InputError(f"cannot reach the scheduler at {address}: {error}") from None
        with client:
            try:
                connection = Connection(client)
                connection.wait_for_a_worker(watch)
                connection.check_versions()
                yield connection
            except OSError as error:
                raise InputError(f"lost the scheduler at {address}: {error}") from None


class Connection:
    def __init__(self, client: Any) -> None:
        self._client = client

    def threads(self) -> int:
        return max(1, sum(self._client.nthreads().values()))

    def most_threads_on_a_host(self) -> int:
        hosts = Counter[str]()
        for address, threads in self._client.nthreads().items():
            hosts[address.rpartition(":")[0]] += threads
        return max(hosts.values(), default=1)

    def wait_for_a_worker(self, watch: Callable[[], None]) -> None:
        deadline = time.monotonic() + WORKER_SECONDS
        while not self._client.nthreads():
            if time.monotonic() > deadline:
                raise InputError(f"the scheduler has had no worker for {WORKER_SECONDS} seconds")
            watch()
            time.sleep(0.05)

    def check_versions(self) -> None:
        """Tasks check again, for workers that join later."""

        def ask() -> str:  # Sent by value, so that it runs where gametree is missing.
            from gametree.solving.cluster.work import identity

            return identity()

        for worker, found in self._client.run(ask, on_error="return").items():
            if isinstance(found, ImportError):
                raise InputError(f"the worker {worker} has no gametree {identity()}: {found}")
            if isinstance(found, str) and found != identity():
                raise InputError(
                    f"the worker {worker} has gametree {found}, and the client has {identity()}"
                )

    def end(self, job: str) -> None:
        if self._client.status == "running":
            with contextlib.suppress(OSError):
                self._client.run(end, job, on_error="ignore")

    def shared(self, data: bytes) -> Any:
        """The data as an argument that goes to each worker once, and outlives any of them."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(bytes, data, pure=False)

    async def run(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """The result of a task, which Dask runs again if its worker dies, unless cancelled."""
        loop, done = asyncio.get_running_loop(), asyncio.Event()

        def wake(_: object) -> None:
            with contextlib.suppress(RuntimeError):  # The loop may be over.
                loop.call_soon_threadsafe(done.set)

        try:
            future = self._client.submit(function, *arguments, pure=False)
            future.add_done_callback(wake)
            try:
                await done.wait()
                return future.result()
            finally:
                future.release()
        except (concurrent.futures.CancelledError, OSError):
            raise InputError("lost the connection to the scheduler") from None
        except _distributed().KilledWorker:
            warn("one task has lost every worker that took it; they may be short of memory")
            raise LimitReached("worker failure") from None
        except MemoryError:
            raise LimitReached("memory limit") from None
        except Exception as error:
            raise InputError(f"a worker failed: {error}") from None
