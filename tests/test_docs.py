import re
from fnmatch import fnmatch
from pathlib import Path

import pytest

import compositor
from compositor import Scene
from compositor.style.declarations import supported_properties

ROOT = Path(__file__).parent.parent
PAGES = {page.name: page.read_text("utf-8") for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")])
def test_the_code_runs_and_prints_what_is_shown(page, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(compile("\n".join(blocks(page, "python")), page, "exec"), {})
    printed = capsys.readouterr().out
    assert [shown for shown in blocks(page, "text") if shown not in printed] == []


def test_the_scene_file_example_loads(tmp_path):
    (tmp_path / "scene.json").write_text(blocks("scenes.md", "json")[0])
    assert Scene.load(tmp_path / "scene.json")["field"].caret == 5


def test_the_css_table_lists_exactly_the_supported_properties():
    table = PAGES["scenes.md"].split("| properties |")[1].split("\n\n")[0]
    listed = [name for row in table.splitlines()[2:] for name in re.findall("`(.*?)`", row.split("|")[1])]
    assert [name for name in supported_properties() if not any(fnmatch(name, pattern) for pattern in listed)] == []
    assert [pattern for pattern in listed if not any(fnmatch(name, pattern) for name in supported_properties())] == []


def test_the_api_page_names_all_that_is_public():
    classes = [getattr(compositor, name) for name in compositor.__all__]
    members = [
        name for kind in (Scene, compositor.Frame, compositor.Compositor, compositor.Repaint) for name in dir(kind)
    ]
    names = [*(kind.__name__ for kind in classes), *(name for name in members if not name.startswith("_"))]
    assert [name for name in names if not re.search(rf"`(Scene\.)?{name}\b", PAGES["api.md"])] == []


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_files(page):
    folder = ROOT if page == "README.md" else ROOT / "docs"
    assert [
        link for link in re.findall(r"\]\(([^)#]+)", PAGES[page]) if "://" not in link and not (folder / link).exists()
    ] == []
