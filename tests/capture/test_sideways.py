"""The search for fixes, in one browser. Each answer is checked by applying it as a user would."""

import tomllib
from pathlib import Path

import pytest

from compositor.capture.settings import Settings
from compositor.capture.sideways import finding
from compositor.capture.tracking import Source
from compositor.capture.visiting import borrowing

PAGES = tomllib.loads(Path(__file__).with_name("sideways_pages.toml").read_text("utf-8"))
LONG = {
    "WORD": "x" * 70,
    "LINE": "A sentence that goes on for far longer than a phone is wide, and then on",
    "CELLS": "<td>Quarterly</td>" * 9,
}
VIEWPORT_TAG = "<meta name=viewport content='width=device-width,initial-scale=1'>"
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
SIZE = {"width": 375, "height": 667}


@pytest.fixture(scope="module")
def chromium(offline_chromium):
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=offline_chromium, ignore_default_args=["--hide-scrollbars"])


@pytest.fixture(scope="module")
def tab(chromium):
    return chromium.new_page(viewport=SIZE)


@pytest.fixture(scope="module")
def phone(chromium):
    return chromium.new_page(viewport=SIZE, is_mobile=True, has_touch=True)


@pytest.fixture
def ask(tab, tmp_path):
    def run(css, html, tab=tab, head=VIEWPORT_TAG):
        for name, text in LONG.items():
            html = html.replace(name, text)
        style = f"<style>body {{ margin: 0; font: 16px sans-serif }}\n{css}</style>"
        (tmp_path / "page.html").write_text(f"<!doctype html>{head}\n{style}\n{html}", "utf-8")
        tab.goto((tmp_path / "page.html").as_uri())
        before = tab.content()
        with borrowing(tab, Settings()) as visit:
            names = {Source(visit.trackers.top.number, number): "inner" for number in range(100)}
            found = finding.find_sideways(visit, "page", names)
        assert (tab.content(), tab.evaluate("document.adoptedStyleSheets.length")) == (before, 0)
        return found

    return run


def rules(fault):
    return [f"{fix.selector} {{ {fix.fix} }}" for fix in fault.fixes]


@pytest.mark.parametrize("name", PAGES)
def test_the_fixes_are_the_usual_ones_and_work(ask, tab, name):
    (fault,), _ = ask(PAGES[name].get("css", ""), PAGES[name]["html"])
    assert (rules(fault), fault.remaining, fault.amount) == (PAGES[name]["fixes"], 0, tab.evaluate(OVERFLOW))
    tab.add_style_tag(content="".join(rules(fault)).replace(";", " !important;").replace("}", "!important }"))
    assert tab.evaluate(OVERFLOW) == 0


@pytest.mark.parametrize("name", ["hidden-causes", "rtl", "off-canvas", "vw-padded", "nested-flex"])
def test_a_phone_gets_the_same_fixes(ask, phone, name):
    (fault,), _ = ask(PAGES[name]["css"], PAGES[name]["html"], phone)
    assert rules(fault) == PAGES[name]["fixes"]


def test_a_phone_says_that_the_viewport_tag_is_missing(ask, phone):
    faults, (sentence,) = ask("div { width: 600px }", "<div>x</div>", phone, head="")
    assert (faults, sentence.startswith("The page has no viewport tag")) == ((), True)


def test_hiding_the_overflow_of_the_body_does_not_stop_a_phone(ask, phone):
    page = "body { overflow-x: hidden } div { width: 600px }", "<div>x</div>"
    assert [len(ask(*page)[0]), len(ask(*page, phone)[0])] == [0, 1]


def test_the_width_of_the_window_includes_its_scrollbar(ask):
    (fault,), _ = ask("div { width: 100vw; height: 2000px }", "<div>x</div>")
    assert rules(fault) == ["div { width: 100% }"]
    assert fault.fixes[0].cause.endswith("includes the scrollbar (width: 100vw)")


def test_one_fault_on_many_elements_is_one_fix(ask):
    html = "<ul>" + "<li class=row>x" * 100 + "<li>x</ul>"
    (fault,), _ = ask(".row { width: 100%; padding: 8px }", html)
    assert (rules(fault), fault.fixes[0].elements) == (["li.row { box-sizing: border-box }"], 100)


@pytest.mark.parametrize(
    ("css", "html", "declaration", "source"),
    [
        ("p { width: 9px }\n.a { width: 600px }", "<p class=a>x", "width: 600px", "page.html:4, in .a"),
        ("", "<link rel=stylesheet href=a.css><p>x", "inline-size: 50rem", "a.css:3, in p"),
        ("p { width: 600px !important }", "<p style='width: 9px'>x", "width: 600px !important", "page.html:3, in p"),
        ("@layer { p { width: 50em !important } }\np { width: 9px !important }", "<p>x", "50em", "page.html:3, in p"),
        ("p { width: 9px }", "<p style='width: 600px'>x", "width: 600px", "page.html:4, in style attribute"),
        ("p { --g: -9px; margin: 0 var(--g) }", "<p>x", "margin: 0 var(--g)", "page.html:3, in p"),
        ("", "<p>x<script>document.styleSheets[0].insertRule('p { width: 50em }')</script>", "50em", "p"),
    ],
)
def test_the_declaration_that_wins_is_quoted_with_its_place(ask, tmp_path, css, html, declaration, source):
    (tmp_path / "a.css").write_text("@media (max-width: 9px) { p { width: 9px } }\np {\n  inline-size: 50rem }")
    (fault,), _ = ask(css, html)
    assert (declaration in fault.fixes[0].cause, fault.fixes[0].source) == (True, source)


def test_a_declaration_that_no_rule_outranks_is_said_to_need_changing(ask):
    (fault,), _ = ask("", "<p style='min-width: 600px !important'>x")
    assert (rules(fault), fault.fixes[0].note.endswith("change that one.")) == (["p { min-width: 0 }"], True)


def test_an_inner_scroller_is_at_fault_only_if_nobody_asked_for_it(ask):
    html = "<main><div>x</div><pre style='overflow-x: auto'>LINE</pre></main>"
    (fault,), _ = ask("main { overflow-y: auto } div { width: 500px }", html)
    assert (fault.frame, rules(fault)) == ("inner", ["div { max-width: 100% }"])


def test_what_cannot_be_mended_is_said_and_the_rest_is_still_fixed(ask):
    sealed = "<template shadowrootmode=closed><p style='position: absolute; left: 600px; width: 9px'>x</template>"
    (fault,), _ = ask(".a { width: 500px }", f"<div class=a>x</div><span>{sealed}</span>")
    assert rules(fault) == ["div.a { max-width: 100% }"]
    assert fault.verdict == "No fix was found for the 234 px that are left with this fix."


def test_of_many_elements_alike_only_the_guilty_are_selected(ask):
    row = "<div class=row><div class=text><p>{}</div><button>Go</button></div>"
    html = (row.format("LINE") + row.format("Short") + row.format("x" * 45)) * 30
    (fault,), _ = ask(".row { display: flex } .text { flex: 1 } p { white-space: nowrap; overflow: hidden }", html)
    assert [(fix.fix, fix.elements) for fix in fault.fixes] == [("min-width: 0", 60)]


def test_a_page_that_breaks_the_search_is_still_reported(ask):
    html = "<p>x<script>Element.prototype.computedStyleMap = null</script>"
    (fault,), (sentence,) = ask("p { width: 500px }", html)
    assert (fault.verdict, "stopped at an error" in sentence) == ("No fix was found for it.", True)


def test_running_out_of_time_is_said(ask, monkeypatch):
    monkeypatch.setattr(finding, "_SEARCH_SECONDS", -1)
    (fault,), _ = ask("p { width: 500px }", "<p>x")
    assert fault.verdict == "Time ran out before a fix was found for it. What sticks out, and may not be the cause: p."
