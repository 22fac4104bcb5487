#!/usr/bin/env bash
# Tests the compiled modules in a copy built with the address and undefined-behaviour sanitizers. Needs GCC on Linux.
# Arguments go to pytest.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-$root/.venv/bin/python}
copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT

tar -C "$root" -c --exclude='*.so' --exclude='*.c' --exclude=__pycache__ \
    compositor tests setup.py pyproject.toml README.md LICENSE | tar -C "$copy" -x
cd "$copy"

# Python's own flags make signed overflow wrap, which would hide it.
sanitizers="-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all"
CC=gcc CFLAGS="$sanitizers -g1 -fno-wrapv -DEXACT_SCRATCH=1" LDFLAGS="$sanitizers" \
    "$python" setup.py --quiet build_ext --inplace

ulimit -s 65536 # instrumented stack frames are several times larger
# The interpreter never frees everything, so leaks are not reported. Any other report ends the run.
# The R-tree throws C++ exceptions, which the sanitizer can follow only if that library is there from the start.
LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(gcc -print-file-name=libstdc++.so.6)" PYTHONMALLOC=malloc \
    ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 UBSAN_OPTIONS=print_stacktrace=1 \
    "$python" -m pytest -q --capture=sys tests/raster/test_kernel*.py tests/geometry tests/displaylist tests/invalidation "$@"
