#!/usr/bin/env bash
# Runs the last commit outside the checkout, in a new environment, as a wheel and from a git URL.
#
# pip installs a git URL by building a wheel from it and installing that, so one compile covers both. The sdist is only
# checked for its files. With --separately, the URL is installed in one go, and the wheel is built from the sdist.
set -euo pipefail
[[ $# == 0 || $* == --separately ]] || { echo "usage: $0 [--separately]" >&2; exit 2; }
project=$(cd "$(dirname "$0")/.." && pwd)
python=${PYTHON:-$project/.venv/bin/python}
url=git+file://$project@$(git -C "$project" rev-parse HEAD)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

quietly() {
    "$@" >log 2>&1 || { cat log; return 1; }
}

# Fails if the list on its input lacks one of the tracked files that the rest of the arguments select.
must_hold_all() {
    local missing
    missing=$(comm -13 <(sort) <(git -C source ls-files -- "${@:2}" | sort))
    [ -z "$missing" ] || { echo "$1 lacks:" $missing >&2; return 1; }
}

install_and_run() {
    local environment
    environment=$(mktemp -d "$scratch/environment.XXXX")
    "$python" -m venv --without-pip "$environment"
    quietly "$python" -m pip --python "$environment/bin/python" install --no-compile "$1"
    "$environment/bin/compositor" demo
    "$environment/bin/compositor" profile demo-output/demo.json --duration 600 -o report.html >/dev/null
    (cd "$environment"/lib/*/site-packages && find compositor -type f) |
        must_hold_all "$1" compositor ':!*.pyx' ':!*.pxd' ':!*.pxi'
}

git clone --quiet "$project" source
quietly "$python" -m build --sdist --outdir dist source
tar -tf dist/*.tar.gz | cut -d/ -f2- | must_hold_all "the sdist" compositor setup.py pyproject.toml README.md LICENSE
if [ $# == 0 ]; then
    quietly "$python" -m pip wheel --no-deps --wheel-dir dist "$url"
else
    install_and_run "$url"
    quietly "$python" -m pip wheel --no-deps --wheel-dir dist dist/*.tar.gz
fi
install_and_run dist/*.whl
