"""takumi-py, which lays out and paints a tree of styled nodes in Rust, and keeps nothing of it."""

from pathlib import Path

import numpy as np
from takumi_py import FontResource, Renderer

from benchmarks import pages
from benchmarks.player import building

STYLES = f"""
    * {{ display: flex; flex-shrink: 0; box-sizing: border-box; min-width: 0; min-height: 0 }}
    .page {{ width: 100%; height: 100%; background: white; font-size: {pages.FONT_SIZE}px; color: {pages.INK} }}
    .cards {{ flex-wrap: wrap; align-content: flex-start; gap: {pages.GAP}px }}
    .card {{ width: {pages.CARD_WIDTH}px; height: {pages.CARD_HEIGHT}px; padding: 4px {pages.INDENT}px 0;
             border-radius: {pages.RADIUS}px; background: {pages.CARD_COLORS[0]} }}
    .app {{ flex-direction: column; line-height: {pages.LINE_HEIGHT}px }}
    .panel {{ padding: {pages.PANEL_PADDING}px; background: {pages.PANEL_COLOR} }}
    .header {{ height: {pages.HEADER_HEIGHT}px }}
    .sidebar {{ width: {pages.SIDEBAR_WIDTH}px }}
    .stretched {{ flex: 1 }}
    .list {{ flex-direction: column; overflow: hidden }}
    .row {{ align-items: center; gap: {pages.INDENT}px; padding: 4px {pages.INDENT}px }}
    .icon {{ width: {pages.ICON_SIZE}px; height: {pages.ICON_SIZE}px; border-radius: 4px;
             background: {pages.ICON_COLOR} }}
    .track {{ width: {pages.SCROLLBAR}px; padding: 3px; background: {pages.TRACK_COLOR} }}
    .thumb {{ width: 100%; border-radius: 4px; background: {pages.THUMB_COLOR} }}
"""


def box(classes, *children):
    return {"type": "container", "className": classes, "children": list(children)}


def text(classes, words):
    return {"type": "text", "className": classes, "text": words}


def rendering(page):
    renderer = Renderer(load_default_fonts=False)
    families = renderer.register_font(FontResource(Path(pages.FONT_FILE).read_bytes()))

    def render():
        return renderer.render_node(
            page(), stylesheets=[STYLES], width=pages.WIDTH, height=pages.HEIGHT, format="raw", font_families=families
        )

    return building(render, lambda raw: np.frombuffer(raw, np.uint8).reshape(pages.HEIGHT, pages.WIDTH, 4))


def build(count):
    return rendering(lambda: box("page cards", *(text("card", pages.label(number)) for number in range(count))))


def app_build(count):
    """It has no scrollbars, so one is drawn from two boxes."""
    in_view = (pages.HEIGHT - pages.HEADER_HEIGHT) / (count * pages.LIST_ROW_HEIGHT)

    def page():
        rows = (box("row", box("icon"), text("stretched", pages.label(number))) for number in range(count))
        bar = box("track", box("thumb") | {"style": {"height": f"{in_view:.2%}"}})
        body = box("stretched", text("panel sidebar", "Sidebar"), box("stretched list", *rows), bar)
        return box("page app", text("panel header", "Header"), body)

    return rendering(page)
