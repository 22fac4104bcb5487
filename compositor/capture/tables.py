"""Collapsed borders, which belong to a table's grid and not to any one box."""

from collections.abc import Iterator

from compositor.capture.area import Area, Sides
from compositor.capture.boxes import Box
from compositor.capture.css import four, is_transparent
from compositor.capture.decor import border_declarations
from compositor.capture.snapshot import TEXT, Element

TABLES = ("table", "inline-table")
ROWS = ("table-row", "table-row-group", "table-header-group", "table-footer-group")
COLUMNS = ("table-column", "table-column-group")
_STYLES = ("inset", "groove", "outset", "ridge", "dotted", "dashed", "solid", "double")  # the weakest first
_FLAT_STYLES = {"inset": "solid", "outset": "solid"}


def has_collapsed_borders(element: Element) -> bool:
    css = element.css
    return css["border-collapse"] == "collapse" and css["display"] in (*TABLES, *ROWS, *COLUMNS, "table-cell")


def without_captions(table: Element, area: Area) -> Area:
    top, bottom = area.y, area.bottom
    parts = [child for child in table.children if child.area is not None and child.tag != TEXT]
    grid_top = min((part.area.y for part in parts if part.area and part.css["display"] in ROWS), default=bottom)
    for part in parts:
        if part.area is not None and part.css["display"] == "table-caption":
            if part.area.y < grid_top:
                top = max(top, part.area.bottom + part.css.margin.bottom)
            else:
                bottom = min(bottom, part.area.y - part.css.margin.top)
    return Area(area.x, top, area.width, max(0, bottom - top))


def move_colors_to_cells(table: Element) -> None:
    """Those of rows and columns, which do not fill the spacing between cells."""
    if has_collapsed_borders(table) or set(table.css["border-spacing"].split()) == {"0px"}:
        return
    parts = [part for _, part in _parts(table, 1)]
    columns = [part for part in parts if part.css["display"] in COLUMNS]
    rows = [part for part in parts if part.css["display"] in ROWS]
    for part in reversed(columns + rows):  # the topmost first
        color = part.css["background-color"]
        if is_transparent(color) or part.css["background-image"] != "none" or part.area is None:
            continue
        among = parts if part.css["display"] in COLUMNS else [each for _, each in _parts(part, 1)]
        cells = [each for each in among if each.css["display"] == "table-cell" and each.area]
        cells = [each for each in cells if each.area and part.area.x <= each.area.x < part.area.right]
        colors = [cell.css["background-color"] for cell in cells]
        if all(is_transparent(each) or each.startswith("rgb(") for each in colors):
            part.css = part.css.changed({"background-color": "rgba(0, 0, 0, 0)"})
            for cell in cells:
                if is_transparent(cell.css["background-color"]):
                    cell.css = cell.css.changed({"background-color": color})


def collapsed_borders(table: Element, area: Area) -> list[Box]:
    """Nameless boxes astride the grid's lines, ordered so that the border that wins in CSS is painted last."""
    parts = list(_parts(table, 1))
    rows = [part.area for _, part in parts if part.area and part.css["display"] in ("table-row", "table-cell")]
    if rows:
        left, top = min(row.x for row in rows), min(row.y for row in rows)
        area = Area(left, top, max(row.right for row in rows) - left, max(row.bottom for row in rows) - top)
    ranked = []
    for index, (depth, part) in enumerate([(0, table), *parts]):
        edges = area if part is table or part.area is None else part.area
        widths, styles = _unhidden(part.css.border, edges, table, area), four(part.css["border-style"])
        for width, style in sorted({pair for pair in zip(widths, styles, strict=True) if pair[0]}):
            left, top, right, bottom = (width * (pair == (width, style)) for pair in zip(widths, styles, strict=True))
            own = Sides(left, top, right, bottom)
            box = Box("", edges.inset((-left / 2, -top / 2, -right / 2, -bottom / 2)), border=own, takes_pointer=False)
            css = part.css.changed({"border-style": _FLAT_STYLES.get(style, style)})
            box.declarations, box.is_visible = border_declarations(css, own), part.css["visibility"] == "visible"
            ranked.append(((width, _STYLES.index(style), depth, -index), box))
    return [box for _, box in sorted(ranked, key=lambda pair: pair[0])]


def take_sticky_parts(table: Box) -> list[Box]:
    """A sticky row or cell slides within the whole table, so that must be its parent."""
    taken = []
    for part in [child for child in table.children if child.is_row]:
        taken += [child for child in part.children if child.position == "sticky"]
        part.children = [child for child in part.children if child.position != "sticky"]
        taken += take_sticky_parts(part)
    return taken


def _unhidden(widths: Sides, edges: Area, table: Element, grid: Area) -> list[float]:
    """A hidden border of the table's beats all those along it."""
    gaps = edges.x - grid.x, edges.y - grid.y, grid.right - edges.right, grid.bottom - edges.bottom
    sides = zip(widths, gaps, four(table.css["border-style"]), strict=True)
    return [0 if style == "hidden" and gap < 1 else width for width, gap, style in sides]


def _parts(element: Element, depth: int) -> Iterator[tuple[int, Element]]:
    for child in element.children:
        if child.area is not None and child.tag != TEXT:
            if child.css["display"] in (*ROWS, *COLUMNS):
                yield depth, child
                yield from _parts(child, depth + 1)
            elif child.css["display"] == "table-cell":
                yield depth, child
