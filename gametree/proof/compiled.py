"""Runs the program in checker/ on a certificate."""

import contextlib
import importlib.util
import itertools
import os
import subprocess
import threading
from collections.abc import Callable
from functools import cache

from gametree.errors import InputError
from gametree.proof.certificate import Certificate
from gametree.proof.encoding import START, opening
from gametree.strategy.failure import Failure

_PATHS = ("portable", "avx2", "avx512")
_WATCH_SECONDS = 0.2


def program() -> str | None:
    """The fastest build that runs here, or the one that GAMETREE_VECTOR names."""
    programs = _programs()
    return programs.get(os.environ.get("GAMETREE_VECTOR", ""), [None, *programs.values()][-1])


@cache
def _programs() -> dict[str, str]:
    """They are installed beside the native core."""
    core = importlib.util.find_spec("_gametree_native")
    if core is None or core.origin is None:
        return {}
    folder = os.path.dirname(core.origin)
    files = {path: os.path.join(folder, f"_gametree_check_{path}") for path in _PATHS}
    try:
        best = subprocess.run([files["portable"], "--vectors"], capture_output=True).returncode
    except OSError:
        return {}
    return {path: files[path] for path in _PATHS[: best + 1] if os.path.exists(files[path])}


def check_compiled(certificate: Certificate, threads: int, watch: Callable[[float], None]) -> None:
    """Raises Failure unless both bounds hold. `watch` is told the share that has been read."""
    proofs, fed = certificate._proofs, 0
    assert proofs is not None
    # The program passes over the label and the checksum, so it gets an empty one and zeros.
    chunks = itertools.chain([START, b"\0", opening(certificate)], proofs.chunks(), [bytes(4)])
    command = [str(program()), str(threads)]
    with subprocess.Popen(command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        assert process.stdin and process.stdout

        def feed(descriptor: int) -> None:
            nonlocal fed
            with contextlib.suppress(OSError), open(descriptor, "wb") as pipe:
                for chunk in chunks:
                    fed += pipe.write(chunk)

        feeder = threading.Thread(target=feed, args=[os.dup(process.stdin.fileno())])
        process.stdin.close()
        try:
            feeder.start()
            while process.returncode is None:
                try:
                    process.wait(_WATCH_SECONDS)
                except subprocess.TimeoutExpired:
                    watch(min(1, fed / max(1, len(proofs))))
        finally:
            process.kill()
            feeder.join()
        verdict, _, reason = process.stdout.read().decode().strip().partition(": ")
    if verdict == "invalid":
        raise Failure(reason)
    if verdict == "unreadable":
        raise InputError(reason)
    if process.returncode != 0 or not verdict.startswith("valid"):
        raise InputError(f"the checker ended with status {process.returncode}, and no verdict")
