"""The systems that are built for, and a real Python of each that runs here."""

import os
import shlex
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import platformdirs

ROOT = Path(__file__).resolve().parents[2]
WORK = platformdirs.user_cache_path("gametree-platforms", ensure_exists=True)
"""Outside the checkout. It is kept, so that a second run builds only what has changed."""
MINGW = "x86_64-w64-mingw32-g++-posix"
_PACKAGES = {
    "micromamba": "see mamba.readthedocs.io",
    "wine": "the Debian packages wine and wine64",
    "wineserver": "the Debian packages wine and wine64",
    MINGW: "the Debian package g++-mingw-w64-x86-64-posix",
}
_ARM_LIBRARIES = Path("/usr/aarch64-linux-gnu")
_COARSE_CLOCK = "import time\ntime.time = lambda fine=time.time: int(fine() * 64) / 64\n"
"""The clock of Windows ticks 64 times a second. Dask waits for that, and under wine for ever."""


@dataclass(frozen=True)
class Target:
    """A system, as CMake, Zig, conda, uv, a wheel's name and an extension module's name call it."""

    name: str
    system: str
    zig: str
    conda: str
    uv: str
    tag: str
    soabi: str


LINUX, ARM = (
    Target(
        name=cpu,
        system="Linux",
        zig=f"{cpu}-linux-gnu.2.17",
        conda=conda,
        uv=f"{cpu}-manylinux_2_28",
        tag=f"manylinux_2_17_{cpu}",
        soabi=f"cpython-{{}}-{cpu}-linux-gnu",
    )
    for cpu, conda in (("x86_64", "linux-64"), ("aarch64", "linux-aarch64"))
)
WINDOWS = Target(
    name="windows",
    system="Windows",
    zig="x86_64-windows-gnu",
    conda="win-64",
    uv="windows",
    tag="win_amd64",
    soabi="cp{}-win_amd64",
)
MACS = [
    Target(
        name=f"macos-{cpu}",
        system="Darwin",
        zig=f"{zig}-macos.11.0",
        conda=conda,
        uv=f"{zig}-apple-darwin",
        tag=f"macosx_11_0_{cpu}",
        soabi="cpython-{}-darwin",
    )
    for cpu, zig, conda in (("x86_64", "x86_64", "osx-64"), ("arm64", "aarch64", "osx-arm64"))
]


def run(*command: object, **options: Any) -> str:
    """Exits if it fails. Returns the output, if `stdout` is a pipe."""
    words = list(map(str, command))
    done = subprocess.run(words, encoding="utf-8", errors="replace", **options)
    if done.returncode != 0:
        raise SystemExit(f"{done.stdout or ''}{shlex.join(words)}: exit status {done.returncode}")
    return done.stdout


def program(name: str) -> str:
    if not (found := shutil.which(name)):
        raise SystemExit(f"{name} is not installed: {_PACKAGES[name]}")
    return found


def write_script(path: Path, *command: object) -> Path:
    """A program that runs this command, followed by its own arguments."""
    path.parent.mkdir(parents=True, exist_ok=True)
    text = f'#!/bin/sh\nexec {shlex.join(map(str, command))} "$@"\n'
    if not path.exists() or path.read_bytes() != text.encode():
        path.write_text(text)
        path.chmod(0o755)
    return path


def _from_conda(home: Path, target: Target, package: str) -> None:
    if not home.exists():
        where = ("--prefix", home, "--platform", target.conda, "--channel", "conda-forge")
        run(program("micromamba"), "create", "--quiet", "--yes", *where, package)


def _qemu() -> tuple[object, ...]:
    """Not Debian 12's qemu 7, which keeps 6 MiB for each GiB that a program ever maps. Each search
    maps one, so the tests would fill the machine's memory."""
    if not (_ARM_LIBRARIES / "lib" / "libc.so.6").exists():
        raise SystemExit("libc for aarch64 is not installed: the Debian package libc6-arm64-cross")
    _from_conda(WORK / "qemu", LINUX, "qemu-execve-aarch64>=10")
    return WORK / "qemu" / "bin" / "qemu-execve-aarch64", "-cpu", "cortex-a72", "-L", _ARM_LIBRARIES


@cache
def _wine() -> dict[str, str]:
    """The environment for a wine of our own, which says that it is Windows 10."""
    settings = {"WINEPREFIX": str(WORK / "wine"), "WINEDEBUG": "-all"}
    version = ("HKCU\\Software\\Wine", "/v", "Version", "/d", "win10", "/f")
    quietly: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    (WORK / "wine").mkdir(exist_ok=True)
    # Its server then stays for a minute, and need not start for each command.
    subprocess.run([program("wineserver"), "-p60"], env=os.environ | settings, **quietly)
    run(program("wine"), "reg", "add", *version, env=os.environ | settings, **quietly)
    source = Path(__file__).with_name("bcryptprimitives.cpp")
    library = WORK / "wine" / "drive_c" / "windows" / "system32" / f"{source.stem}.dll"
    if not library.exists():
        run(program(MINGW), "-shared", "-static", source, "-o", library)
    return settings


class Python:
    """One from conda-forge. That of Windows runs under wine, and that of aarch64 under qemu."""

    def __init__(self, target: Target, version: str, label: str = "python") -> None:
        self.target, self.version = target, version
        self.home = WORK / target.name / f"{label}-{version}"
        on_windows = target is WINDOWS
        self.site = self.home / ("Lib" if on_windows else f"lib/python{version}") / "site-packages"
        _from_conda(self.home, target, f"python={version}")
        if on_windows:
            # micromamba puts some packages there, and wine would take that folder for Lib.
            shutil.rmtree(self.home / "lib", ignore_errors=True)
            # Wine 8 lacks what this module calls. Python then asks for the system in an older way.
            (self.home / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)
            (self.site / "sitecustomize.py").write_text(_COARSE_CLOCK)

    def add_packages(self, *requirements: object) -> None:
        """By this machine's own tools, since an emulator would take minutes."""
        if self.target is WINDOWS:
            requirements += ("numpy<2",)  # Later ones call what wine 8 lacks.
        kind = ("--python-platform", self.target.uv, "--python-version", self.version)
        uv = (sys.executable, "-m", "uv", "pip", "install", "--quiet", "--python", sys.executable)
        run(*uv, *kind, "--target", self.site, "pip", *requirements)

    def install(self, wheel: Path) -> None:
        """With its dependencies. The wheel itself goes in by that Python's own pip."""
        self.add_packages("--requirements", ROOT / "pyproject.toml")
        options = ("--quiet", "--no-index", "--no-deps", "--no-compile", "--force-reinstall")
        self.run("-m", "pip", "install", *options, "--root-user-action=ignore", wheel)
        if self.target is ARM:
            for checker in self.site.glob("_gametree_check_*"):
                self._emulate(checker)

    def run(self, *arguments: object, **options: Any) -> str:
        options.setdefault("cwd", WORK)
        environment = os.environ | options.pop("env", {})
        command: list[object] = [self.home / "bin" / "python"]
        if self.target is WINDOWS:
            # Under wine, Python cannot start if its output is a file of Linux.
            piped = ["bash", "-o", "pipefail", "-c", '"$@" </dev/null 2>&1 | cat', "bash"]
            command = [*piped, program("wine"), self.home / "python.exe"]
            folders = (self.home, self.home / "Library" / "bin", self.home / "Scripts")
            environment |= _wine()
            environment["WINEPATH"] = "Z:" + ";Z:".join(map(str, folders)).replace("/", "\\")
        if self.target is ARM:
            self._emulate(self.home / "bin" / f"python{self.version}")
        return run(*command, *arguments, env=environment, **options)

    def _emulate(self, binary: Path) -> None:
        """Puts a script in a program's place, so that child processes are emulated too."""
        qemu, moved = _qemu(), binary.with_name(f"real-{binary.name}")
        with open(binary, "rb") as file:
            is_script = file.read(2) == b"#!"
        if not is_script:
            binary.replace(moved)
        write_script(binary, *qemu, "-0", binary, moved)
