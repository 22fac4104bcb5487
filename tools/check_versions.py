"""Builds the package and runs the quick tests at each end of the versions that pyproject.toml allows.

    python -m tools.check_versions lowest
    python -m tools.check_versions newest --python /usr/bin/python3.14

`lowest` takes the oldest Python, and the lowest release of each dependency, of the extras and the build too.
`newest` takes the newest Python that is found, and whatever pip chooses. Arguments after `--` go to pytest.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeAlias

PROJECT = Path(__file__).resolve().parents[1]
Version: TypeAlias = tuple[int, ...]


def requirements(pyproject: dict[str, Any]) -> list[str]:
    project = pyproject["project"]
    extras = [each for extra in project["optional-dependencies"].values() for each in extra]
    return [*pyproject["build-system"]["requires"], *project["dependencies"], *extras]


def at_lowest(requirement: str) -> str:
    pinned, count = re.subn(r"[>~=]=", "==", requirement, count=1)
    if not count:
        sys.exit(f"{requirement!r} declares no lowest version")
    return pinned


def pythons() -> dict[Version, Path]:
    """Those on PATH and those of pyenv, if they run."""
    pyenv = Path(os.environ.get("PYENV_ROOT", "~/.pyenv")).expanduser()
    folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    named = [path for folder in folders for path in folder.glob("python3.*") if path.suffix[1:].isdigit()]
    return {version: path for path in [*named, Path(sys.executable)] if (version := _version_of(path))}


def _version_of(python: Path) -> Version:
    said = subprocess.run([python, "--version"], capture_output=True, text=True).stdout
    found = re.fullmatch(r"Python (\d+)\.(\d+)\.(\d+)\s*", said)
    return tuple(map(int, found.groups())) if found else ()


def choose_python(end: str, requires_python: str) -> Path:
    found, oldest = pythons(), tuple(map(int, requires_python.removeprefix(">=").split(".")))
    fitting = [version for version in found if end == "newest" or version[: len(oldest)] == oldest]
    if not fitting:
        sys.exit(f"found no Python {requires_python.removeprefix('>=')}; name one with --python")
    return found[max(fitting)]


def copy_project(target: Path) -> None:
    """As it is now, committed or not. Times are kept, so that a second run compiles only what has changed."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.run(listing, cwd=PROJECT, capture_output=True, text=True, check=True).stdout.split("\0")
    for stale in target.rglob("*.py"):
        stale.unlink()
    for name in filter(lambda name: (PROJECT / name).is_file(), names):
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy2(PROJECT / name, target / name)


def check(python: Path, wanted: list[str], folder: Path, pytest_arguments: list[str]) -> None:
    source, venv = folder / "source", folder / "venv"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment["PATH"] = os.pathsep.join([str(venv / "bin"), *os.get_exec_path()])

    def run(*command: str | Path) -> None:
        if status := subprocess.run(command, cwd=source, env=environment).returncode:
            sys.exit(status)

    copy_project(source)
    run(python, "-m", "venv", venv)
    run("python", "-m", "pip", "install", "--quiet", "--upgrade", "pip")
    run("pip", "install", "--quiet", "--upgrade", *wanted, "--group", "test")
    run("pip", "install", "--quiet", "--no-build-isolation", "--no-deps", ".")
    run("python", "setup.py", "--quiet", "build_ext", "--inplace")  # copies what pip has just compiled
    run("python", "--version")
    run("pip", "freeze", "--all")
    run("pytest", "-m", "not slow", "--hypothesis-profile", "quick", *pytest_arguments)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("end", choices=["lowest", "newest"])
    parser.add_argument("--python", type=Path, help="the interpreter to use")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="build here, and use it again the next time")
    parser.add_argument("pytest_arguments", nargs="*")
    options = parser.parse_intermixed_args()
    pyproject = tomllib.loads((PROJECT / "pyproject.toml").read_text("utf-8"))
    python = options.python or choose_python(options.end, pyproject["project"]["requires-python"])
    wanted = [at_lowest(each) if options.end == "lowest" else each for each in requirements(pyproject)]
    with TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).absolute() / options.end
        check(Path(shutil.which(python) or python).absolute(), wanted, folder, options.pytest_arguments)


if __name__ == "__main__":
    main()
