# Sourced by the other scripts. install_into_venv [EXTRA] makes .venv and installs gametree there,
# on first use and again whenever the build files or the C++ sources have changed.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv
# Many containers set this. Each process that a test starts would then compile its imports again.
unset PYTHONDONTWRITEBYTECODE

# is_current NAME STATE: whether that part was last installed in this state.
is_current() {
    [[ -x $venv/bin/python && -f $venv/.gametree-$1 && $(<"$venv/.gametree-$1") == "$2" ]]
}

list_packages='
import sys
try:
    import tomllib
except ImportError:  # Python 3.10
    from pip._vendor import tomli as tomllib
with open(sys.argv[1], "rb") as file:
    project = tomllib.load(file)["project"]
extra = project["optional-dependencies"].get(sys.argv[2], [])
print(*project["dependencies"], *extra, sep="\n")'

install_core() {
    local state
    state="$root $(cat "$root"/{pyproject.toml,CMakeLists.txt} "$root"/gametree/{native,proof}/*/*.?pp | cksum)"
    is_current core "$state" && return
    echo "Installing gametree into $venv; this takes a minute or two." >&2
    "$venv/bin/python" -m pip install --quiet --no-deps --editable "$root" >&2
    "$venv/bin/python" -m compileall -q "$root/gametree" >&2 # as pip does for other installs
    echo "$state" >"$venv/.gametree-core"
}

# Python compiles the modules that are used, which are few of those that the packages have.
install_packages() {
    local name=packages${1:+-$1} state
    state=$(cksum <"$root/pyproject.toml")
    is_current "$name" "$state" && return
    "$venv/bin/python" -c "$list_packages" "$root/pyproject.toml" "$1" >"$venv/$name.txt"
    "$venv/bin/python" -m pip install --quiet --no-compile --requirement "$venv/$name.txt" >&2
    echo "$state" >"$venv/.gametree-$name"
}

# The packages download while the core compiles.
install_into_venv() {
    if [[ ! -x $venv/bin/pip ]]; then
        "${PYTHON:-python3}" -m venv "$venv" >&2
    fi
    install_packages "${1:-}" &
    local packages=$!
    install_core
    wait "$packages"
}
