"""The checks that each platform gets."""

import itertools
import shutil
import subprocess
from collections.abc import Callable
from pathlib import Path

import wheels
from targets import ARM, LINUX, MACS, MINGW, ROOT, WINDOWS, WORK, Python, program, run

DIST = ROOT / "dist"
PYTHONS = ("3.10", "3.11", "3.12", "3.13", "3.14", "3.15")
_TOOLS_FOR_TESTS = (
    *("pytest", "pytest-timeout", "pytest-xdist", "hypothesis", "wcwidth", "matplotlib"),
    *("distributed", "pandas", "playwright", "ipykernel", "nbclient", "openpyxl", "import-linter"),
)


def _wheel(python: Python) -> Path:
    return wheels.build(python.target, min(python.version, wheels.STABLE), DIST)


def _test(python: Python, *arguments: str) -> None:
    python.install(_wheel(python))
    python.add_packages(*_TOOLS_FOR_TESTS)
    try:
        python.add_packages("ortools")
    except SystemExit:
        print(f"OR-Tools has no wheel for Python {python.version}, so its tests are skipped")
    options = ("-q", "-rsfE", "-n", "auto", "--dist", "worksteal", "-p", "no:cacheprovider")
    python.run("-m", "pytest", *options, *arguments, cwd=ROOT)


def quick() -> None:
    """Compiles the core and the checker with Clang, for Windows and for macOS on ARM."""
    native = ROOT / "gametree" / "native"
    own = [native / "host" / "host.cpp", native / "kernels" / "kernels.cpp"]
    rest = sorted(set(native.glob("*/*.cpp")) - {*own, *native.glob("bindings/*")})
    (core := WORK / "core.cpp").write_text("".join(f'#include "{path}"\n' for path in rest))
    checker = ROOT / "gametree" / "proof" / "checker" / "check.cpp"
    flags = ["-std=c++20", "-Wall", "-Wextra", "-Werror", "-Wno-missing-field-initializers"]
    flags.append("-Wno-unused-command-line-argument")  # Zig adds one for the linker.
    flags += [f"-I{native}", "-DKERNELS_SYMBOL=kernels_portable", '-DKERNELS_NAME="portable"']
    for target in (WINDOWS, MACS[1]):
        compiler = wheels.zig(target)["CMAKE_CXX_COMPILER"]
        for source in (*own, core, checker):
            run(compiler, *flags, "-O0", "-fno-sanitize=all", "-c", source, "-o", WORK / "quick.o")
        print(f"the core and the checker compile for {target.name}")


def build_wheels() -> None:
    """Builds them into dist/, and tries each. Every platform then checks every certificate."""
    folder, pythons = WORK / "certificates", []
    for target, version in itertools.product((LINUX, ARM, WINDOWS), wheels.VERSIONS):
        python = Python(target, version)
        python.install(wheel := _wheel(python))
        if target is not WINDOWS:
            wheels.require_manylinux(wheel)
        wheels.try_out(python, folder / f"{target.name}.cert")
        pythons += [python] * (version == wheels.STABLE)
    for python, certificate in itertools.product(pythons, sorted(folder.glob("*.cert"))):
        print(f"{certificate.name} on {python.target.name}:", flush=True)
        python.run("-m", "gametree", "verify", certificate.name, "--engine", "native", cwd=folder)


def windows() -> None:
    """All tests, under wine."""
    _test(Python(WINDOWS, wheels.STABLE))


def no_compiler() -> None:
    """`pip install .` under wine, which has none."""
    shutil.rmtree(WORK / WINDOWS.name / "source-3.11", ignore_errors=True)
    python = Python(WINDOWS, "3.11", "source")
    python.add_packages("--requirements", ROOT / "pyproject.toml")
    python.run("-m", "pip", "install", "--quiet", "--no-deps", ".", cwd=ROOT)
    line = "-m gametree compute --p 3 --c 4"
    said = python.run(*line.split(), stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    print(said)
    if "f(3,4) = 4" not in said or "MinGW" not in said:
        raise SystemExit("that is not the value, with a notice on how to get the core")


def mingw() -> None:
    """Builds for Windows with the GCC that its users are told to get, and tries that under wine."""
    python, folder = Python(WINDOWS, wheels.STABLE, "mingw"), WORK / "mingw"
    python.install(wheels.build(WINDOWS, wheels.STABLE, folder, program(MINGW)))
    wheels.try_out(python, folder / "proof.cert")


def aarch64() -> None:
    """The tests of the searches and the certificates, under qemu."""
    # A ulimit would hold for qemu itself, which does not fit under it.
    left_out = "--deselect=tests/proof/test_certificates.py::test_many_threads_under_a_memory_limit"
    folders = ("tests/search", "tests/keys", "tests/proof")
    _test(Python(ARM, wheels.STABLE), *folders, left_out, "--timeout=3000")


def macos() -> None:
    """Compiles and links for both processors. Nothing is run, so the wheels stay out of dist/."""
    for target in MACS:
        wheels.build(target, wheels.STABLE, WORK / target.name)


def _on_python(version: str) -> Callable[[], None]:
    def part() -> None:
        _test(Python(LINUX, version))

    part.__doc__ = "All tests, on the wheel that serves that version."
    return part


PARTS = {
    "quick": quick,
    "wheels": build_wheels,
    "macos": macos,
    "windows": windows,
    "no-compiler": no_compiler,
    "mingw": mingw,
    "aarch64": aarch64,
    **{f"python-{version}": _on_python(version) for version in PYTHONS},
}
