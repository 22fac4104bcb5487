"""Facts about the commands: their flags, their exit codes, and the keys of the JSON that they read and write."""

import json
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

import click
from click.testing import CliRunner, Result
from PIL import Image

from compositor import CompositorError, Scene
from compositor.cli.main import main
from compositor.style.longhands import LONGHANDS
from compositor.style.shorthands import SHORTHANDS

_SAMPLES = Path(__file__).with_name("samples")
_PRINTING_JSON = (
    "scroll version_1.json",
    "simulate version_1.json --duration 500 --verify",
    "profile version_1.json --duration 500",
    "scroll version_2.json",
    "simulate version_2.json --duration 50 --panel 1-bit",
    "profile version_2.json --duration 50",
    "scroll page.json",
    "simulate page.json --duration 100",
    "profile page.json --duration 100",
)
_EXITING = (
    "dump version_1.json",
    "dump absent.json",
    "profile version_1.json --duration 100 --max-pixels 0",
    "profile version_1.json --duration 100 --max-items 0",
    *(f"render version_1.json -o out.{suffix}" for suffix in ("png", "webp", "jpg", "jpeg", "bmp")),
    *(f"simulate version_1.json --duration 0 -o out.{suffix}" for suffix in ("gif", "png", "apng", "webp")),
)
_CHECKING = ("scroll page.json --check", "profile page.json --duration 100 --max-repaints 0")
_JSON_TYPES = {str: "string", bool: "boolean"}


def facts() -> Iterator[str]:
    """The working folder must be empty. A sample that this release cannot read gives no facts."""
    shutil.copytree(_SAMPLES, ".", dirs_exist_ok=True)
    Image.new("RGB", (4, 4), "red").save("red.png")
    context = click.Context(main, **main.context_settings)
    yield from _of_parameters("compositor", main, context)
    for name in main.list_commands(context):
        command = main.get_command(context, name)
        assert command is not None
        yield from _of_parameters(f"compositor {name}", command, context)
    yield from (f"compositor {line} exits with {_run(line).exit_code}" for line in _EXITING)
    yield from (f"compositor {line} exits with 1" for line in _CHECKING if _run(line).exit_code == 1)
    for line in _PRINTING_JSON:
        if (result := _run(f"{line} --json")).exit_code == 0:
            yield from _of_keys(f"{line.split()[0]} --json", json.loads(result.stdout))
    yield from _of_profile_files()
    yield from _of_scene_files()
    yield from (f"a style has {name}" for name in sorted({*LONGHANDS, *SHORTHANDS}))


def _run(line: str) -> Result:
    return CliRunner().invoke(main, line, catch_exceptions=False)


def _of_parameters(name: str, command: click.Command, context: click.Context) -> Iterator[str]:
    parameters = command.get_params(context)
    arguments = [each for each in parameters if isinstance(each, click.Argument)]
    required = sorted(each.opts[-1] for each in parameters if each.required and each not in arguments)
    needed = [*("a path" for each in arguments if each.required), *required]
    yield f"{name} needs {' and '.join(needed) or 'nothing'}"
    for option in (each for each in parameters if isinstance(each, click.Option)):
        described = option.to_info_dict()
        for flag in sorted(option.opts + option.secondary_opts):
            yield f"{name} {flag} takes {_values_of(option)}"
            if option.multiple:
                yield f"{name} {flag} can be repeated"
            if not option.is_flag and isinstance(default := described["default"], str | int | float):
                yield f"{name} {flag} is {default} by default"
            yield from (f"{name} {flag} can be {choice}" for choice in described["type"].get("choices", ()))


def _values_of(option: click.Option) -> str:
    if option.is_flag:
        return "no value"
    if option.nargs > 1:
        return f"{option.nargs} values"
    return {"float": "a number", "integer": "a whole number"}.get(option.type.name.split()[0], "a value")


def _of_profile_files() -> Iterator[str]:
    _run("profile version_1.json --duration 500 -o report.html --trace trace.json")
    yield from _of_keys("a trace", json.loads(Path("trace.json").read_text("utf-8")))
    (data,) = re.findall(r'<script[^>]* id="data"[^>]*>(.*?)</script>', Path("report.html").read_text("utf-8"))
    # Its pictures are packed for its own script alone.
    keys = {"title", *json.loads(_run("profile version_1.json --duration 0 --json").stdout)}
    yield from _of_keys("a report", {key: value for key, value in json.loads(data).items() if key in keys})


def _of_scene_files() -> Iterator[str]:
    """Keys that are read, and written again."""
    for sample in sorted(_SAMPLES.iterdir()):
        try:
            data = Scene.load(sample.name).to_dict()
        except CompositorError:
            continue
        yield f"{sample.name} is saved as version {data['version']}"
        data.get("page", {}).pop("selectors", None)  # whose keys are ids
        yield from _of_keys(f"a scene of version {data['version']}", data)


def _of_keys(owner: str, data: object, path: str = "") -> Iterator[str]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _of_keys(owner, value, f"{path}.{key}" if path else key)
    elif isinstance(data, list):
        for value in data:
            yield from _of_keys(owner, value, f"{path}[]")
    elif data is not None:
        yield f"{owner} has {path}: {_JSON_TYPES.get(type(data), 'number')}"
