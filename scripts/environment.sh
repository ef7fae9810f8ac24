# Sourced by the other scripts. install_into_venv [EXTRA] makes .venv and installs gametree there,
# on first use and again whenever the build files or the C++ sources have changed.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

# is_current NAME STATE: whether that part was last installed in this state.
is_current() {
    [[ -x $venv/bin/python && -f $venv/.gametree-$1 && $(<"$venv/.gametree-$1") == "$2" ]]
}

# An extra's packages are installed by name, since pip would build the core again with them.
list_extra='
import importlib.metadata, re, sys
for line in importlib.metadata.requires("gametree"):
    package, _, condition = line.partition(";")
    if re.search(rf"extra == .{sys.argv[1]}.$", condition):
        print(package)'

install_into_venv() {
    local extra=${1:-} state
    state="$root $(cat "$root"/{pyproject.toml,CMakeLists.txt} "$root"/gametree/{native,proof}/*/*.?pp | cksum)"
    if ! is_current run "$state"; then
        echo "Installing gametree into $venv; this takes a minute or two." >&2
        if [[ ! -x $venv/bin/pip ]]; then
            "${PYTHON:-python3}" -m venv "$venv" >&2
        fi
        "$venv/bin/python" -m pip install --quiet --editable "$root" >&2
        "$venv/bin/python" -m compileall -q "$root/gametree" >&2 # as pip does for other installs
        echo "$state" >"$venv/.gametree-run"
    fi
    state=$(cksum <"$root/pyproject.toml")
    if [[ -n $extra ]] && ! is_current "$extra" "$state"; then
        echo "Installing the packages of the extra $extra." >&2
        "$venv/bin/python" -c "$list_extra" "$extra" >"$venv/$extra.txt"
        "$venv/bin/python" -m pip install --quiet --requirement "$venv/$extra.txt" >&2
        echo "$state" >"$venv/.gametree-$extra"
    fi
}
