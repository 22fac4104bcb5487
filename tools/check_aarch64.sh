#!/usr/bin/env bash
# Builds the compiled modules for 64-bit ARM, and tests them on an emulated Cortex-A53, a Raspberry Pi 3's CPU.
# Then paints the same scenes there and here, and compares the bytes, and counts how many of thousands of glyphs,
# SVGs and decoded images differ. Installs nothing: all goes in one folder.
# Needs Debian with qemu-user and gcc-aarch64-linux-gnu, and the project built in place. Arguments replace the tests.
# To keep the downloads and the build for the next run, name a folder in WORK.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-$root/.venv/bin/python}
work=$(realpath -m "${WORK:-$(mktemp -d)}")
[[ -n ${WORK:-} ]] || trap 'rm -rf "$work"' EXIT
system=$work/system

unpack_debian_python() {
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)"
        -o Dir::State="$work/apt" -o Dir::State::status=/dev/null -o Dir::Cache="$work/apt" -o Debug::NoLocking=1)
    mkdir -p "$work"/apt/{lists,archives}/partial "$system"/usr/lib
    "${apt[@]}" update
    "${apt[@]}" install --download-only --no-install-recommends python3 libpython3-dev libstdc++6
    ln -s usr/lib "$system/lib"
    for package in "$work"/apt/archives/*.deb; do
        dpkg-deb --fsys-tarfile "$package" | tar -C "$system" -x --keep-directory-symlink
    done
    cat >"$work/python" <<END
#!/bin/sh
PYTHONHOME="$system/usr" PYTHONPATH="$work/wheels" exec qemu-aarch64 -cpu cortex-a53 -L "$system" -0 "\$0" "$system/usr/bin/python3" "\$@"
END
    chmod +x "$work/python"
}

# Fails if any dependency, the extras' too, has no wheel for this Python and glibc.
unpack_wheels() {
    local version glibc requirements
    read -r version glibc < <("$work/python" -c '
import os, sysconfig
print(sysconfig.get_python_version(), os.confstr("CS_GNU_LIBC_VERSION").split(".")[1])')
    mapfile -t requirements < <("$python" -c '
import sys, tomllib
settings = tomllib.load(sys.stdin.buffer)
project = settings["project"]
for group in (settings["build-system"]["requires"], project["dependencies"], *project["optional-dependencies"].values()):
    print(*group, sep="\n")' <"$root/pyproject.toml")
    "$python" -m pip wheel --quiet --wheel-dir "$work/fonts" font-roboto # published as source, with nothing to compile
    "$python" -m pip install --quiet --find-links "$work/fonts" --target "$work/wheels" \
        --only-binary :all: --python-version "$version" --platform manylinux2014_aarch64 \
        $(seq -f '--platform manylinux_2_%g_aarch64' 17 "$glibc") "${requirements[@]}" pytest hypothesis
}

build() {
    mkdir -p "$work/source"
    tar -C "$root" -c --exclude='*.so' --exclude='*.c' --exclude=__pycache__ \
        compositor examples tests setup.py pyproject.toml README.md LICENSE | tar -C "$work/source" -x
    cd "$work/source"
    "$python" setup.py --quiet --name >/dev/null # Cython writes the same C for any CPU, and is slow under emulation
    CFLAGS="-idirafter $system/usr/include -g0" "$work/python" setup.py --quiet build_ext --inplace --parallel 1
}

[[ -x $work/python ]] || unpack_debian_python
[[ -d $work/wheels ]] || unpack_wheels
build

if aarch64-linux-gnu-objdump -d $(find compositor -name '*.so') | grep -E '\s(fn?m(add|sub)|fml[as])\s'; then
    echo "These fused multiply-adds round differently from x86-64." >&2
    exit 1
fi
(($#)) || set -- tests/raster/test_kernel*.py tests/geometry
# QEMU 7.2 fails an assertion of its own when a forked child starts a thread.
"$work/python" -m pytest -q -k "not fork" "$@"

(cd "$root" && "$python" -m tests.guarantee.digests "$work/assets") >"$work/here.txt"
"$work/python" -m tests.guarantee.digests "$work/assets" >"$work/there.txt"
diff "$work/here.txt" "$work/there.txt"
echo "$(wc -l <"$work/here.txt") pictures are the same on $(uname -m) and aarch64."

(cd "$root" && "$python" -m tests.guarantee.sweep draw "$work/sweep" "$work/here.npz")
"$work/python" -m tests.guarantee.sweep draw "$work/sweep" "$work/there.npz"
(cd "$root" && "$python" -m tests.guarantee.sweep compare "$work/here.npz" "$work/there.npz")
