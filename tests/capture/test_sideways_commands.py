import json
import re
from pathlib import Path

import pytest

from compositor import Scene, SceneError
from tests.commands import invoke

GUIDE = (Path(__file__).parents[2] / "docs" / "sideways.md").read_text("utf-8")
FIXES = [("div.banner", "box-sizing: border-box"), ("div.details", "min-width: 0")]


def run(*words):
    return invoke(list(map(str, words)))


def fixes_in(result):
    return [(fix["selector"], fix["fix"]) for fix in json.loads(result.stdout)["scrollers"][0]["fixes"]]


@pytest.fixture(scope="module")
def shop(browser, tmp_path_factory):
    """The folder of the guide's page, with its capture."""
    folder = tmp_path_factory.mktemp("shop")
    for language in ("html", "css"):
        (folder / f"shop.{language}").write_text(re.search(rf"```{language}\n(.*?)```", GUIDE, re.DOTALL)[1])
    run("capture", folder / "shop.html", "-o", folder / "shop.json", "--viewport", "375x667")
    return folder


def test_the_guide_shows_what_is_printed_and_the_check_fails(shop):
    result = run("scroll", shop / "shop.html", "--viewport", "375x667", "--widths", "375,768", "--check")
    shown = re.search(r"```text\n(.*?)```", GUIDE, re.DOTALL)[1]
    assert re.sub(r"\d+ px", "", result.stdout) == re.sub(r"\d+ px", "", shown)  # widths follow the machine's fonts
    assert (result.exit_code, result.stderr) == (1, "Error: it scrolls sideways at a width of 375 px\n")


def test_a_saved_scene_keeps_its_proof_in_another_folder(shop, tmp_path):
    Scene.load(shop / "shop.json").save(tmp_path / "moved.json")
    result = run("scroll", tmp_path / "moved.json", "--json", "-o", tmp_path / "why.png")
    assert (result.exit_code, fixes_in(result), (tmp_path / "why.png").exists()) == (0, FIXES, True)
    assert [each["is_fault"] for each in json.loads(result.stdout)["scrollers"]] == [True, False]


@pytest.mark.parametrize("subject", ["shop.html", "shop.json"])
def test_profile_gives_the_same_advice(shop, subject):
    result = run("profile", shop / subject, "--viewport", "375x667", "--duration", 100, "--json")
    (finding,) = (each for each in json.loads(result.stdout)["findings"] if each["kind"] == "sideways")
    assert finding["advice"].startswith("".join(f"{selector} {{ {fix} }} " for selector, fix in FIXES) + "Proved")


@pytest.mark.parametrize("change", [lambda scene: scene.resize(360), lambda scene: scene.root.set_style(padding=1)])
def test_a_scene_that_has_changed_only_guesses(shop, tmp_path, change):
    scene = Scene.load(shop / "shop.json")
    change(scene)
    scene.save(tmp_path / "changed.json")
    (page, *_) = json.loads(run("scroll", tmp_path / "changed.json", "--json").stdout)["scrollers"]
    assert (page["fixes"], page["proved"], page["is_fault"]) == ([], False, True)
    for command in ("scroll", "profile"):
        said = run(command, tmp_path / "changed.json").stdout
        assert ("A guess" in said, "resized or edited" in said, "Proved" in said) == (True, True, False)


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [("edge", "up", "edge must be"), ("amount", -1, "amount must be"), ("fixes", [{}], r"fixes\[0\]: selector must")],
)
def test_a_bad_record_is_refused(shop, key, value, message):
    data = json.loads((shop / "shop.json").read_text("utf-8"))
    data["page"]["sideways"][0][key] = value
    with pytest.raises(SceneError, match=rf"page: sideways\[0\]: {message}"):
        Scene.from_dict(data, base=shop)
