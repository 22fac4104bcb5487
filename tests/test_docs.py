import re
import shlex
import shutil
from fnmatch import fnmatch
from pathlib import Path

import pytest
from click.testing import CliRunner

import compositor
from compositor import Scene
from compositor.cli.main import main
from compositor.style.properties import PROPERTIES

ROOT = Path(__file__).parent.parent
PAGES = {page.name: page.read_text("utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


def scene_commands(page):
    """Each command on a scene file, with its output. Those on web pages need a browser, and are in tests/capture."""
    shown = [block.split("\n", 1) for block in blocks(page, "console")]
    return [(line, output) for line, output in shown if re.match(r"\$ compositor \w+ \S+\.json", line)]


@pytest.fixture
def checkout(page, tmp_path, monkeypatch):
    """Works where a reader would: beside examples/, with the files that the page has them save."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    for name, content in re.findall(r"Save this as `(.*?)`.*?^```json\n(.*?)^```", PAGES[page], re.S | re.M):
        Path(name).write_text(content)


@pytest.mark.parametrize("page", [page for page in PAGES if scene_commands(page)])
@pytest.mark.usefixtures("checkout")
def test_the_commands_print_what_is_shown(page):
    for line, shown in scene_commands(page):
        result = CliRunner().invoke(main, shlex.split(line)[2:])
        printed = re.sub(r" +$", "", result.output, flags=re.M)
        assert re.fullmatch(".*".join(map(re.escape, shown.split("..."))), printed, re.S), f"{line}\n{printed}"
        assert result.exit_code == ("Error:" in shown)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
@pytest.mark.usefixtures("checkout")
def test_the_code_runs_and_prints_what_is_shown(page, capsys):
    exec(compile("\n".join(blocks(page, "python")), page, "exec"), {})
    printed = capsys.readouterr().out
    assert [shown for shown in blocks(page, "text") if shown not in printed] == []


def test_the_scene_file_example_loads(tmp_path):
    (tmp_path / "scene.json").write_text(blocks("scenes.md", "json")[0])
    assert Scene.load(tmp_path / "scene.json")["field"].caret == 5


def test_the_css_table_lists_exactly_the_supported_properties():
    table = PAGES["scenes.md"].split("| properties |")[1].split("\n\n")[0]
    listed = [name for row in table.splitlines()[2:] for name in re.findall("`(.*?)`", row.split("|")[1])]
    assert [name for name in PROPERTIES if not any(fnmatch(name, pattern) for pattern in listed)] == []
    assert [pattern for pattern in listed if not any(fnmatch(name, pattern) for name in PROPERTIES)] == []


def test_the_api_page_names_all_that_is_public():
    classes = [getattr(compositor, name) for name in compositor.__all__]
    members = [
        name for kind in (Scene, compositor.Frame, compositor.Compositor, compositor.Repaint) for name in dir(kind)
    ]
    names = [*(kind.__name__ for kind in classes), *(name for name in members if not name.startswith("_"))]
    assert [name for name in names if not re.search(rf"`(Scene\.)?{name}\b", PAGES["api.md"])] == []


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files_and_headings(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = folder / (file or page)
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_links_to_every_page():
    assert [page for page in PAGES if page != "README.md" and f"(docs/{page})" not in PAGES["README.md"]] == []
