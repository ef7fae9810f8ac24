# Sourced by the other scripts. install_into_venv [EXTRAS] makes .venv and installs gametree there,
# on first use and again whenever the build files or the C++ sources have changed.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv

install_into_venv() {
    local extras=${1:-} stamp=$venv/.gametree-${1:-run} state
    state="$root $(cat "$root"/{pyproject.toml,CMakeLists.txt} "$root"/gametree/native/*/*.?pp | cksum)"
    if [[ -x $venv/bin/python && -f $stamp && $(<"$stamp") == "$state" ]]; then
        return
    fi
    echo "Installing gametree into $venv; this takes a minute or two." >&2
    if [[ ! -x $venv/bin/pip ]]; then
        "${PYTHON:-python3}" -m venv "$venv" >&2
    fi
    "$venv/bin/python" -m pip install --quiet --editable "$root${extras:+[$extras]}" >&2
    "$venv/bin/python" -m compileall -q "$root/gametree" >&2 # as pip does for other installs
    echo "$state" | tee "$stamp" >"$venv/.gametree-run"
}
