import ast
import graphlib
import re
from pathlib import Path

from gametree.native import core

ROOT = Path(core.__file__).parent
LAYERS = [
    "bindings",
    "proving static_play keys",
    "total",
    "searches breakers",
    "lopsided",
    "tools",
    "techniques",
    "scoring",
    "symmetry memo threads kernels",
    "rules tuning host",
]


def includes(path):
    return re.findall(r'#include "(.+)"', path.read_text())


def test_includes_point_down():
    level = {folder: place for place, names in enumerate(LAYERS) for folder in names.split()}
    for path in ROOT.glob("*/*.?pp"):
        others = {name.partition("/")[0] for name in includes(path)} - {path.parent.name}
        assert all(level[other] > level[path.parent.name] for other in others), path


def test_no_headers_include_each_other_in_a_circle():
    graph = {path.relative_to(ROOT).as_posix(): includes(path) for path in ROOT.glob("*/*.hpp")}
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(graph)


def test_the_stub_names_what_the_module_has():
    def compare(stub, real):
        entries = [
            entry for entry in stub.body if isinstance(entry, ast.FunctionDef | ast.ClassDef)
        ]
        names = {name for name in dir(real) if not name.startswith("_")}
        assert {entry.name for entry in entries} - {"__init__"} == names
        for entry in entries:
            if isinstance(entry, ast.ClassDef):
                compare(entry, getattr(real, entry.name))

    compare(ast.parse((ROOT / "stubs" / "_gametree_native.pyi").read_text()), core.native)
