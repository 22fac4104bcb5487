#!/usr/bin/env bash
# Builds an sdist and a wheel from that, installs the wheel in a new environment, and runs it outside the checkout.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

git clone --quiet "$project" source
"$project/.venv/bin/python" -m build --outdir dist source >build.log 2>&1 || { cat build.log; exit 1; }
"$project/.venv/bin/python" -m venv fresh
fresh/bin/python -m pip install --quiet dist/*.whl
fresh/bin/compositor demo
fresh/bin/compositor profile demo-output/demo.json --duration 600 -o report.html >/dev/null
fresh/bin/python -c '
from importlib.resources import files
for name in ("py.typed", "raster/kernel.pyi", "scenefile/scene.schema.json", "capture/scripts/sideways/fixes.js"):
    assert files("compositor").joinpath(name).is_file(), name'
