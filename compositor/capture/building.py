"""From a document's elements to boxes."""

import re
from collections.abc import Generator, Iterable
from typing import Any, NamedTuple, TypeAlias, TypeVar

from compositor.capture import fields, inlines, markers, tables
from compositor.capture.area import NO_SIDES, UNITS_PER_PX, Area
from compositor.capture.box_styles import NO_BACKGROUND, BoxStyler
from compositor.capture.boxes import Box, Layer
from compositor.capture.css import Css, is_transparent
from compositor.capture.decor import unsupported
from compositor.capture.decorations import Decoration, decorations_in, rules
from compositor.capture.ellipses import add_ellipses, cut_at
from compositor.capture.fonts import Fonts
from compositor.capture.job import Job
from compositor.capture.losses import Declared, Loss
from compositor.capture.names import selector
from compositor.capture.replaced import Pictures, is_replaced
from compositor.capture.scrollers import add_overflow, end_margin, viewport_box
from compositor.capture.snapshot import GENERATED_IMAGE, TEXT, Document, Element
from compositor.capture.text import Texts, join_lines
from compositor.capture.walking import walk
from compositor.geometry.units import Units
from compositor.media.assets import Assets

_TOP_LAYER = "z-index: 2147483647"
_INLINE = ("inline", "inline list-item", "ruby")


class _Parent(NamedTuple):
    selector: str
    name: str
    decorations: tuple[Decoration, ...] = ()
    has_items: bool = False  # a flex or grid container
    may_join_lines: bool = True
    generated_image: str = "none"


T = TypeVar("T")
# Making boxes yields each child element, and is sent that one's boxes. A page can be too deep to recurse through.
_Making: TypeAlias = Generator[tuple[Element, _Parent], list[Box], T]


class DocumentBuilder:
    def __init__(self, job: Job, document: Document) -> None:
        self._job, self._document = job, document
        if document.number not in job.texts:
            units = Units.at_scale(UNITS_PER_PX, job.scale)
            job.texts[document.number] = Texts(Fonts(job.visit, job.folder), Assets(job.folder.base), units)
        self._texts = job.texts[document.number]
        self._texts.follow(document)
        self._pictures = Pictures(job, document)
        self._styler = BoxStyler(job, document)
        self._top_layer: list[Box] = []

    def build(self, name: str) -> Box:
        """The viewport, with all the rest in it."""
        document, html = self._document, self._document.html
        body = next((child for child in html.children if child.tag == "body" and child.area is not None), html)
        viewport = viewport_box(name, document, body.css)
        viewport.source = html.source
        # The root's background, or else the body's, is the canvas's.
        source = html if html.css.has_background else body
        canvas, source.css = source.css, source.css.changed(NO_BACKGROUND)
        viewport.children = self._boxes(html, _Parent(name, name)) + self._top_layer
        self._paint_canvas(viewport, canvas)
        return viewport

    def _paint_canvas(self, viewport: Box, css: Css) -> None:
        document, declared = self._document, Declared()
        if not is_transparent(css["background-color"]):
            declared.add("background-color", css["background-color"])
        elif document.owner is None:
            declared.add("background-color", document.canvas_color, "rgb(255, 255, 255)")
        viewport.declarations += declared.kept
        html = viewport.children[0]
        has_images = css["background-image"] != "none"
        layers = self._job.images.layers(document, css, html, declared.lost) if has_images else []
        self._styler.note_layers(html.name, layers, declared.lost)
        if html.area.holds(Area(0, 0, *(size - 1 for size in document.viewport["size"]))):
            html.layers += layers
            return
        # Tiles are sized by the root's box, but go on for as far as the page scrolls.
        for image, placement in layers:
            if " fixed " not in placement and isinstance(image, str) and "gradient(" in image:
                placement = re.sub("/ (auto auto|auto|cover|contain)", f"/ 100% {html.area.height}px", placement)
            viewport.layers.append(Layer(image, placement.replace(" scroll ", " local ")))

    def _boxes(self, top: Element, parent: _Parent) -> list[Box]:
        entered = [(top, self._make_boxes(top, parent))]
        answer: Any = None
        while True:
            element, making = entered[-1]
            try:
                child, inside = making.send(answer)
            except StopIteration as made:
                boxes: list[Box] = made.value
                for box in boxes:
                    box.source = box.source or element.source
                if element is top:
                    return boxes
                entered.pop()
                answer = boxes
            else:
                entered.append((child, self._make_boxes(child, inside)))
                answer = None

    def _make_boxes(self, element: Element, parent: _Parent) -> _Making[list[Box]]:
        if element.tag == "::backdrop":
            return []  # it is made from its element's facts
        if element.tag in (TEXT, "br"):
            return self._runs(element, parent)
        if element.area is None:  # display: contents, or nothing at all
            return (yield from _boxes_of(element.children, parent))
        if element.tag == GENERATED_IMAGE:
            return self._pictures.generated(element.area, parent.generated_image, f"{parent.name} > image")
        css, name = element.css, self._job.names.of(element, parent.selector, parent.name)
        lost = unsupported(element)
        if element.tag == "::marker":
            if markers.is_shape(element):
                fragment = next(child.fragments[0] for child in element.children if child.fragments)
                box = markers.shape(name, css, fragment.area, self._texts.run_style(css).ascent)
                box.is_visible = css["visibility"] == "visible"
                return [box]
            image = css["list-style-image"] if css["content"] == "normal" else css["content"]
            return (yield from self._contents(element, _Parent("", name, generated_image=image)))
        is_atom = is_replaced(element) or element.tag in ("input", "textarea", "select", "progress", "meter")
        is_inline = css["display"] in _INLINE and not is_atom
        passes_lines_in = is_inline or not (css.is_out_of_flow or css["float"] != "none" or "inline" in css["display"])
        inside = _Parent(
            parent.selector if element.tag.startswith("::") else selector(element),
            name,
            decorations_in(css, parent.decorations if passes_lines_in else (), lost),
            css["display"].endswith(("flex", "grid", "box")),
            generated_image=css["content"],
        )
        if is_inline:
            boxes = yield from self._inline(element, inside, parent, lost)
        else:
            boxes = [(yield from self._block(element, inside, parent, lost))]
        self._job.losses.note(name, lost)
        if "backdrop" in element.facts:
            boxes = self._backdrop(element.facts["backdrop"], name) + boxes
            for box in boxes:
                box.declarations.append(_TOP_LAYER)
                box.source = box.source or element.source
            self._top_layer += boxes
            return []
        return boxes

    def _backdrop(self, style: dict[str, str], owner: str) -> list[Box]:
        declared = Declared()
        declared.add("background-color", style["background-color"], "rgba(0, 0, 0, 0)")
        declared.add("backdrop-filter", style["backdrop-filter"], "none")
        name, area = self._job.names.unique(f"{owner}::backdrop"), Area(0, 0, *self._document.size)
        self._job.losses.note(name, declared.lost)
        return [Box(name, area, position="fixed", declarations=declared.kept)] if declared.kept else []

    def _contents(self, element: Element, inside: _Parent) -> _Making[list[Box]]:
        children = element.children
        if element.css["content-visibility"] == "hidden":
            return []
        if element.tag == "details" and "open" not in element.attributes:
            children = [child for child in children if child.tag == "summary" or child.tag.startswith("::")]
        if inside.has_items:
            children = sorted(
                children, key=lambda each: int(each.css["order"]) if each.area and each.tag != TEXT else 0
            )
        return (yield from _boxes_of(children, inside))

    def _runs(self, element: Element, parent: _Parent) -> list[Box]:
        fragments, css = element.fragments, element.css
        if not fragments:
            return []
        if "isEllipsis" in element.facts:
            parent = parent._replace(decorations=())
        runs = [
            self._texts.run(fragment, css, parent.decorations, after is None or after.area.y > fragment.area.y)
            for fragment, after in zip(fragments, [*fragments[1:], None], strict=True)
        ]
        for run, fragment in zip(runs, fragments, strict=True) if element.line_ends else ():
            if fragment in element.line_ends:
                cut_at(run, element.line_ends[fragment])
        run_style = self._texts.run_style(css)
        decorated = (run for run in runs if run.is_run and parent.decorations)
        lines = [
            rule for run in decorated for rule in rules(parent.decorations, run, run_style.ascent, run_style.rule_width)
        ]
        if parent.may_join_lines and len(runs) > 1:
            blanks = [run for run in runs if run.is_spacer]
            runs = join_lines([run for run in runs if run.is_run]) + blanks
        runs += lines
        for run in runs:
            run.is_visible, run.takes_pointer = css["visibility"] == "visible", css["pointer-events"] != "none"
            name = f"{parent.name}::text"
            run.name = name if run.is_spacer else self._job.names.unique(name)
        self._job.losses.note(parent.name, run_style.lost)
        return runs

    def _inline(self, element: Element, inside: _Parent, parent: _Parent, lost: list[Loss]) -> _Making[list[Box]]:
        css = element.css
        declared, _ = self._styler.decor(css, css.border)
        paints = any(not each.startswith("border-radius") for each in declared.kept) or css.has_background
        is_named = "id" in element.attributes or "isAnimated" in element.facts
        if not (paints or is_named or element.is_stacking_context or css["position"] != "static"):
            contents = yield from self._contents(element, inside._replace(may_join_lines=parent.may_join_lines))
            if len(contents) == 1 and contents[0].name == f"{inside.name}::text":
                contents[0].name = inside.name
            if css.padding.right:
                contents.append(Box(inside.name, inlines.line_areas(element, contents)[-1], "inline", is_spacer=True))
            return contents
        contents = yield from self._contents(element, inside._replace(may_join_lines=False))
        areas, is_rtl, lines = inlines.line_areas(element, contents), css["direction"] == "rtl", []
        if any(box.level == "block" and not box.is_out_of_flow for box in contents):
            css = css.changed(NO_BACKGROUND | {"border-style": "none", "padding": "0px"})  # blocks part its lines
        for number, area in enumerate(areas):
            place = (0, 1, is_rtl) if "clonesLines" in element.facts else (number, len(areas), is_rtl)
            box = Box(self._job.names.unique(inside.name) if number else inside.name, area, "inline")
            box.border, box.padding = (inlines.sides_on_line(sides, *place) for sides in (css.border, css.padding))
            radius = inlines.radius_on_line(css["border-radius"], *place)
            self._styler.apply(
                box, element, css if radius == css["border-radius"] else css.changed({"border-radius": radius}), lost
            )
            if len(areas) > 1 and "clonesLines" not in element.facts:
                box.layers = [inlines.layer_on_line(layer, areas, number, is_rtl) for layer in box.layers]
            lines.append(box)
        inlines.share_out(contents, lines)
        for line in lines:
            line.children = [box for box in line.children if not box.is_spacer]
        return lines

    def _block(self, element: Element, inside: _Parent, parent: _Parent, lost: list[Loss]) -> _Making[Box]:
        assert element.area is not None
        css = fields.as_drawn(element) if element.tag in ("input", "button") else element.css
        display, box = css["display"], Box(inside.name, element.area, border=css.border, padding=css.padding)
        if parent.has_items:
            box.level = "item"
        elif css["float"] != "none":
            box.level = "float"
        elif "inline" in display:
            box.level = "inline"
        box.margin = css.margin._replace(bottom=end_margin(element))
        box.has_auto_width = not (
            element.facts.get("hasWidth")
            or element.tag.startswith("::")
            or is_replaced(element)
            or display in tables.TABLES
        )
        box.is_row = display in tables.ROWS
        if display in tables.TABLES:
            box.area = tables.without_captions(element, box.area)
            tables.move_colors_to_cells(element)
        elif element.tag == "fieldset":
            box.area = _from_legend_middle(element, box.area)
        if tables.has_collapsed_borders(element) or display in (*tables.ROWS, *tables.COLUMNS):
            box.border = NO_SIDES
            box.padding = box.padding if display == "table-cell" else NO_SIDES
        if self._pictures.cover(element, box):
            box.border = box.padding = NO_SIDES
            radius = css["border-radius"] if element.tag == "select" else "0px"
            self._styler.apply(
                box, element, css.changed(NO_BACKGROUND | {"border-radius": radius}), lost, parent.has_items
            )
            return box
        self._styler.apply(box, element, css, lost, parent.has_items)
        if element.content is not None:
            box.children = [self._inner_document(element.content, box)]
            box.declarations += ["overflow: clip"] * (css["border-radius"] != "0px")
        elif is_replaced(element):
            self._pictures.fill(element, box)
        elif fields.is_field(element):
            box.children = fields.field_contents(element, box, self._texts, lost)
            for child in box.children:
                child.name = self._job.names.unique(box.name + child.name)
        else:
            add_overflow(box, element)
            is_cut = "hasEllipsis" in element.facts or "lineClamp" in element.facts
            cut = add_ellipses(element, self._texts, bool(inside.decorations)) if is_cut else []
            box.children = self._kept(box, (yield from self._contents(element, inside)))
            if cut and box.scroll is not None:
                edge = min(cut, key=lambda area: area.x) if box.is_rtl else max(cut, key=lambda area: area.right)
                box.children.append(Box(self._job.names.unique(f"{box.name}::gap"), edge, "item", takes_pointer=False))
            self._add_extras(element, box)
        if "animatesDecor" not in element.facts:
            self._styler.add_outline(box, css)
        return box

    def _inner_document(self, document: Document, iframe: Box) -> Box:
        names, (x, y, _, _) = self._job.names, iframe.content
        viewport = DocumentBuilder(self._job, document).build(names.unique(f"{iframe.name} > viewport"))
        for box in walk(viewport):
            box.area = box.area._replace(x=box.area.x + x, y=box.area.y + y)
            box.baseline += y
            box.is_visible &= iframe.is_visible
        # A scroller would scroll the fixed boxes that it holds, so a frame around it holds them.
        holder = Box(names.unique(f"{iframe.name} > document"), viewport.area, children=[viewport])
        holder.declarations = ["transform: translate(0)", "overflow: clip"]
        holder.holds_fixed = holder.is_stacking_context = True
        return holder

    def _kept(self, box: Box, children: list[Box]) -> list[Box]:
        """Without the white space that neither shows nor makes anything scroll."""
        spacers = [child for child in children if child.is_spacer]
        kept = [child for child in children if not child.is_spacer]
        if spacers:
            limit = box.content if box.scroll else box.area
            lowest = max(spacers, key=lambda spacer: spacer.area.bottom)
            widest = max(spacers, key=lambda spacer: spacer.area.right if spacer.area.width else -1)
            needed = [lowest] * (lowest.area.bottom > limit.bottom + 1)
            needed += [widest] * (widest.area.width > 0 and widest.area.right > limit.right and widest not in needed)
            for spacer in needed:
                spacer.name = self._job.names.unique(spacer.name)
                if not spacer.area.width:
                    spacer.area = spacer.area._replace(x=box.content.x, width=1)
            kept += needed
        return kept

    def _add_extras(self, element: Element, box: Box) -> None:
        if element.css["display"] in tables.TABLES:
            box.children += tables.take_sticky_parts(box)
            if tables.has_collapsed_borders(element):
                for border in tables.collapsed_borders(element, box.area):
                    border.name = self._job.names.unique(f"{box.name}::border")
                    box.children.append(border)
        if "caretRect" in element.facts:
            run_style, rect = self._texts.run_style(element.css), element.facts["caretRect"]
            x, y = (rect[0], rect[1] + run_style.ascent - run_style.baseline) if rect else box.content[:2]
            name, area = self._job.names.unique(f"{box.name}::caret"), Area(x, y, 0, run_style.line_height)
            color = fields.caret_color(element.css)
            box.children.append(
                Box(name, area, "item", declarations=color, text="", inherited_text=run_style.inherited_text, caret=0)
            )


def _boxes_of(elements: Iterable[Element], parent: _Parent) -> _Making[list[Box]]:
    boxes = []
    for element in elements:
        boxes += yield element, parent
    return boxes


def _from_legend_middle(fieldset: Element, area: Area) -> Area:
    for child in fieldset.children:
        if child.tag == "legend" and child.area is not None and child.area.y == area.y:
            return area.inset((0, max(0, (child.area.height - fieldset.css.border.top) / 2), 0, 0))
    return area
