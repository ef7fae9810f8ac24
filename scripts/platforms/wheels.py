"""Building wheels for any system, and trying them. Zig brings Clang with each system's headers."""

import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from targets import ROOT, WORK, Python, Target, run, write_script

STABLE = "3.12"
"""The wheel for this version serves all later ones."""
VERSIONS = ("3.10", "3.11", STABLE)


def zig(target: Target) -> dict[str, object]:
    """The settings that make CMake use it."""
    package = importlib.util.find_spec("ziglang")
    assert package and package.origin
    binary, tools = Path(package.origin).with_name("zig"), WORK / target.name / "zig"
    # Zig compiles its C++ library for each set of these options, in some minutes, so CMake's probes
    # get the same as the real build.
    compiler = ("c++", "-target", target.zig, "-O3", "-g0", "-s", "-fPIC")
    return {
        "CMAKE_CXX_COMPILER": write_script(tools / "c++", binary, *compiler),
        "CMAKE_AR": write_script(tools / "ar", binary, "ar"),
        "CMAKE_RANLIB": write_script(tools / "ranlib", binary, "ranlib"),
        "CMAKE_INSTALL_NAME_TOOL": "true",  # CMake asks for it for macOS, and we make no use of it.
        "CMAKE_LINK_DEPENDS_USE_LINKER": "OFF",  # Zig lacks that option.
        "NB_HAS_MTLS_GNU2": "OFF",  # Old versions of glibc have faults in it.
    }


def build(target: Target, version: str, folder: Path, compiler: str | None = None) -> Path:
    """With Zig, unless another compiler is given. A warning fails the build."""
    digits = version.replace(".", "")
    tools = {"CMAKE_CXX_COMPILER": compiler} if compiler else zig(target)
    settings = tools | {
        "CMAKE_SYSTEM_NAME": target.system,
        "CMAKE_PROJECT_INCLUDE": Path(__file__).with_name("cross.cmake"),
        "CMAKE_COMPILE_WARNING_AS_ERROR": "ON",
        "TARGET_PYTHON": Python(target, version).home,
        "TARGET_VERSION": version,
        "TARGET_SOABI": target.soabi.format(digits),
    }
    options = [f"-Ccmake.define.{name}={value}" for name, value in settings.items()]
    options.append(f"-Cbuild-dir={WORK / target.name / ('build-other' if compiler else 'build')}")
    options.append("-Cinstall.strip=false")  # This machine's strip knows only its own programs.
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    with tempfile.TemporaryDirectory() as draft:
        pip = (sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation")
        run(*pip, *options, "--wheel-dir", draft, ROOT, env=os.environ | {"PATH": path})
        abi = "abi3" if version == STABLE else f"cp{digits}"
        tags = (f"--python-tag=cp{digits}", f"--abi-tag={abi}", f"--platform-tag={target.tag}")
        (built,) = Path(draft).iterdir()
        name = run(sys.executable, "-m", "wheel", "tags", *tags, built, stdout=subprocess.PIPE)
        folder.mkdir(parents=True, exist_ok=True)
        wheel = folder / name.strip()
        wheel.write_bytes(Path(draft, wheel.name).read_bytes())
    print(f"built {wheel}", flush=True)
    return wheel


def try_out(python: Python, certificate: Path) -> None:
    """Runs the main job on each vector path, writes and checks a certificate, and makes a key."""

    def expect(line: str, text: str, **environment: str) -> None:
        command = ("-m", "gametree", *line.split())
        said = python.run(*command, stdout=subprocess.PIPE, cwd=certificate.parent, env=environment)
        if text not in said:
            raise SystemExit(f"{python.home}: gametree {line} says {said!r}, and not {text!r}")

    certificate.parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(ROOT / "docs" / "trees.xlsx", certificate.parent)
    expect("--version", "engine native")
    paths = "import _gametree_native as core; print(*core.vector_paths())"
    for path in python.run("-c", paths, stdout=subprocess.PIPE).split():
        board, value = "--p 4 --c 6 --no-cache", "f_total(4,6) = 5625"
        expect(f"compute {board}", "f(4,6) = 5", GAMETREE_VECTOR=path)
        proving = f"--objective average --certificate {certificate.name}"
        expect(f"compute {board} {proving}", value, GAMETREE_VECTOR=path)
        checking = f"verify {certificate.name} --engine native"
        expect(checking, f"valid certificate: {value}", GAMETREE_VECTOR=path)
        key = "--table trees.xlsx --or / --costs cost --objective average --no-cache"
        expect(f"compute {key}", "with costs = 36.5", GAMETREE_VECTOR=path)
        print(f"{python.target.name}, Python {python.version}, {path}: right", flush=True)


def require_manylinux(wheel: Path) -> None:
    """That it needs no newer glibc, and no other libraries, than its name promises."""
    said = run(sys.executable, "-m", "auditwheel", "show", wheel, stdout=subprocess.PIPE)
    tag = wheel.stem.rpartition("-")[2]
    if f'following platform tag: "{tag}"' not in " ".join(said.split()):
        raise SystemExit(said)
