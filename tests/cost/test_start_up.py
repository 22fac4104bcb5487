"""A new process loads nothing that a plain picture does not need."""

import json
import subprocess
import sys

from benchmarks.footprint import FIRST_PICTURE

NOT_PACKAGES = ("_", "cython_runtime")
FOR_OTHER_WORK = {
    *("asyncio", "concurrent", "hashlib", "logging", "subprocess", "tempfile", "xml"),
    *(f"compositor.{name}" for name in ("capture", "profiling", "scenefile.page", "scenefile.sideways", "viewer")),
}
FOR_ANY_TEXT = {"attr", "attrs", "compositor", "font_roboto", "numpy", "sortedcontainers", "uharfbuzz"}


def loaded_by(program):
    code = f"import sys; before = set(sys.modules)\n{program}\nprint(*set(sys.modules) - before)"
    return set(subprocess.check_output([sys.executable, "-c", code], text=True).split())


def packages_among(modules):
    return {name for name in modules if "." not in name and not name.startswith(NOT_PACKAGES)} - sys.stdlib_module_names


def test_the_package_alone_loads_no_other():
    assert packages_among(loaded_by("import compositor")) == {"compositor"}


def test_a_first_picture_for_a_panel():
    modules = loaded_by(FIRST_PICTURE)
    assert packages_among(modules) == FOR_ANY_TEXT | {"icu"}  # which says where "21.5" and "°C" may break
    assert not modules & FOR_OTHER_WORK


def test_the_render_command(tmp_path):
    scene = tmp_path / "scene.json"
    scene.write_text(json.dumps({"version": 1, "width": 80, "height": 48, "root": {"text": "Hello"}}))
    arguments = ["render", str(scene), "-o", str(tmp_path / "out.png")]
    modules = loaded_by(f"from compositor.cli.main import main; main({arguments}, standalone_mode=False)")
    assert packages_among(modules) == FOR_ANY_TEXT | {"click", "PIL"}
    assert not {name for name in modules & FOR_OTHER_WORK if name.startswith("compositor.")}
