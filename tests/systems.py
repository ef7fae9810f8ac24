"""What tests need of the system, where systems differ."""

import json
import os
import signal
import subprocess
import sys

import pytest

ON_WINDOWS = sys.platform == "win32"
needs_ulimit = pytest.mark.skipif(
    sys.platform != "linux", reason="only Linux enforces a ulimit on memory"
)

# Ctrl-C reaches all programs of a console, so this one gets a console of its own.
_IN_A_CONSOLE = """
import os, signal, subprocess, sys
signal.signal(signal.SIGINT, lambda *_: None)
child = subprocess.Popen(sys.argv[1:], stdin=subprocess.DEVNULL, stdout=1, stderr=2)
sys.stdin.readline()
os.kill(0, signal.CTRL_C_EVENT)
sys.exit(child.wait())
"""


def windows_lacks(what):
    return pytest.mark.skipif(ON_WINDOWS, reason=f"Windows has no {what}")


def through_shell(command):
    """The words that the system's shell makes of a command."""
    echo = f'"{sys.executable}" -S -c "import json, sys; print(json.dumps(sys.argv[1:]))"'
    return json.loads(subprocess.check_output(f"{echo} {command}", shell=True))


class Interruptible(subprocess.Popen):
    """A program with pipes, to which Ctrl-C can be sent."""

    def __init__(self, command):
        options = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        if ON_WINDOWS:
            command = [sys.executable, "-c", _IN_A_CONSOLE, *command]
            options["creationflags"] = subprocess.CREATE_NO_WINDOW
        super().__init__(command, **options)

    def press_ctrl_c(self):
        if ON_WINDOWS:
            os.write(self.stdin.fileno(), b"\n")
        else:
            self.send_signal(signal.SIGINT)
