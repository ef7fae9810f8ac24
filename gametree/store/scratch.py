"""A temporary folder that does not outlast a kill for long: making one removes those that are left.

A folder that is still in use is told by the lock on a file in it.
"""

import contextlib
import glob
import os
import shutil
import tempfile
import time
from collections.abc import Iterator

from gametree.host import files

_PREFIX, _LOCK = "gametree-scratch-", "lock"
_SECONDS_TO_LOCK = 60
"""A folder that is younger, and holds nothing else, may be just about to get its lock."""


@contextlib.contextmanager
def scratch_folder() -> Iterator[str]:
    for folder in glob.glob(os.path.join(glob.escape(tempfile.gettempdir()), f"{_PREFIX}*")):
        with contextlib.suppress(OSError):  # It may be another user's.
            _remove_if_left(folder)
    with tempfile.TemporaryDirectory(prefix=_PREFIX) as folder:
        with open(os.path.join(folder, _LOCK), "wb") as lock:
            files.lock(lock)
            yield folder


def _remove_if_left(folder: str) -> None:
    is_young = time.time() < os.lstat(folder).st_mtime + _SECONDS_TO_LOCK
    if os.path.islink(folder) or (is_young and set(os.listdir(folder)) <= {_LOCK}):
        return
    with contextlib.suppress(FileNotFoundError):
        with open(path := os.path.join(folder, _LOCK), "r+b") as lock:
            if not files.lock(lock):
                return
        os.unlink(path)  # Windows refuses this while the file is in use.
    shutil.rmtree(folder)
