import random

import pytest
from hypothesis import given

from compositor import Frame
from compositor.public.scene import rebuilt
from tests.depth import examples, slow
from tests.guarantee import scenes
from tests.guarantee.machine import SEEDS, Editor, geometry
from tests.painting import box, page, repaint, shown


def scroller(style, *children, scrollbar=0):
    return page(Frame("s", f"overflow: auto; {style}", children=children), size=(800, 800), scrollbar=scrollbar)["s"]


def sized(width, height, style="", id=None, **held):
    return Frame(id, f"width: {width}px; height: {height}px; {style}", **held)


def test_a_shadow_adds_no_range():
    frame = scroller("width: 500px; height: 100px", sized(500, 100, "box-shadow: 0 0 200px 200px"))
    assert frame.scroll_range == (0, 0, 0, 0)


def test_what_lies_before_the_origin_cannot_be_reached():
    assert scroller("width: 500px; height: 100px", box(None, -300, 0, 600, 50)).scroll_range == (0, 0, 0, 0)


def test_a_fixed_box_below_the_viewport_adds_no_range():
    assert page(sized(50, 50, "position: fixed; top: 900px")).root.scroll_range == (0, 0, 0, 0)


def test_end_padding_counts():
    frame = scroller("box-sizing: content-box; height: 100px; padding: 50px 0", sized(10, 120))
    assert frame.scroll_range == (0, 0, 0, 20)


@pytest.mark.parametrize(
    ("height", "client", "reach"), [(85, (200, 85), (0, 0, 100, 0)), (86, (185, 85), (0, 0, 115, 1))]
)
def test_a_horizontal_bar_brings_on_a_vertical_one_only_if_it_takes_needed_room(height, client, reach):
    frame = scroller("width: 200px; height: 100px", sized(300, height), scrollbar=15)
    assert (frame.client_size, frame.scroll_range) == (client, reach)


@pytest.mark.parametrize("over", [0.001, 0.02, 0.4])
def test_a_sliver_of_overflow_toggles_no_scrollbar(over):
    frame = scroller("width: 200px; height: 100px", sized(200 + over, 100 + over), scrollbar=15)
    assert (frame.client_size, frame.scroll_range) == ((200, 100), (0, 0, 0, 0))


def test_flipping_the_direction_swaps_the_side_that_can_be_reached():
    frame = scroller("width: 100px; height: 100px", box(None, -30, 0, 10, 10), box(None, 160, 0, 10, 10))
    frame.scroll_to(50, 0)
    assert (frame.scroll_range, frame.scroll_offset) == ((0, 0, 70, 0), (50, 0))
    frame.set_style(direction="rtl")
    assert (frame.scroll_range, frame.scroll_offset) == ((-30, 0, 0, 0), (0, 0))


def test_a_scrollbar_rewraps_text_and_goes_again():
    text = Frame(style="line-height: 20px", text="wide words " * 2)
    frame = scroller("width: 90px; height: 40px", text, scrollbar=15)
    assert (frame.client_size, text.bounding_rect.height) == ((90, 40), 40)
    frame.set_style(height=39)
    assert (frame.client_size, text.bounding_rect.height) == ((75, 39), 80)
    frame.set_style(height=40)
    assert frame.client_size == (90, 40)


def test_text_overflows_alike_whether_or_not_its_frame_once_had_a_child():
    scene = page(sized(50, 5, id="field", text="", caret=0, children=[Frame("child")]))
    assert scene["field"].scrollable_overflow.height > 5
    scene["child"].remove()
    assert geometry(scene) == geometry(rebuilt(scene))


def test_a_stretched_scroller_that_fits_gets_no_bar_from_the_height_it_would_have_had():
    field = Frame(style="width: 77px; overflow: auto; line-height: 1", text="Wavy lazy a quick jumps of")
    page(Frame(style="height: 55px; flex-direction: row", children=[field]), scrollbar=15)
    assert field.client_size == (77, 55)


def test_offsets_round_to_device_pixels_and_clamp_when_content_shrinks():
    scene = page(sized(10, 500, id="tall"), scale=2)
    scene.root.scroll_to(-5, 10.3)
    scene.root.scroll_by(0, 300)
    assert scene.root.scroll_offset == (0, 310.5)
    scene["tall"].set_style(height=150)
    assert scene.root.scroll_offset == (0, 50)
    assert scene["tall"].scroll_offset == (0, 0)


@pytest.mark.parametrize(("block", "top"), [("start", 0), ("center", 40), ("end", 80), ("nearest", 80)])
def test_scroll_into_view(block, top):
    scene = page(sized(10, 300), sized(10, 20, id="target"), sized(10, 300))
    scene["target"].scroll_into_view(block)
    assert scene["target"].bounding_rect.y == top


def test_scroll_into_view_moves_every_scroller_and_no_further_than_needed():
    inner = sized(50, 50, "overflow: hidden", "inner", children=[box("target", 70, 200, 10, 10)])
    scene = page(sized(10, 300), inner)
    for _ in range(2):
        scene["target"].scroll_into_view("nearest")
        assert (inner.scroll_offset, scene.root.scroll_offset) == ((30, 160), (0, 250))


@pytest.mark.parametrize("placing", ["position: absolute; top: 0", "height: 1px"])
@pytest.mark.parametrize("count", [2000, slow(50_000)])
def test_the_range_is_found_again_without_visiting_the_other_leaves(placing, count):
    scene = page(*(sized(10, 10, placing) for _ in range(count)), scrollbar=15)
    leaf, bar = scene.root.children[count // 2], 100 - scene.root.client_size[0]
    for left, reach in ((500, 410 + bar), (300, 210 + bar), (0, 0)):
        before = scene.counters
        leaf.set_style(left=left)
        assert scene.root.scroll_range[2] == reach
        work = scene.counters - before
        assert max(work.frames_laid_out, work.flow_visits) <= 3
        assert work.overflow_visits <= 4  # the leaf, and the root: as it was, and with a scrollbar off and on


@examples(4, 60)
@given(SEEDS)
def test_layout_and_overflow_after_any_edits_equal_a_fresh_trees(assets, seed):
    rng = random.Random(seed)
    editor = Editor(scenes.scene(rng, assets, (scenes.LAYOUT,)), rng, (scenes.LAYOUT,))
    for _ in range(8):
        for _ in range(rng.choice([1, 1, 4])):
            editor.any_edit()
        assert geometry(editor.scene) == geometry(rebuilt(editor.scene))


@pytest.mark.parametrize(
    ("style", "child", "sentence"),
    [
        (
            "",
            lambda: Frame(children=[Frame(children=[sized(130, 5, id="a", children=[Frame(style="height: 5px")])])]),
            "right: 30 px, set by the box of a",
        ),
        ("", lambda: Frame(children=[sized(5, 60), sized(5, 60, id="a")]), "bottom: 20 px, set by the box of a"),
        ("", lambda: sized(5, 90, "margin-bottom: 25px", "a"), "bottom: 15 px, set by the 25 px bottom margin of a"),
        ("padding: 30px", lambda: sized(5, 60, id="a"), "bottom: 20 px, set by 30 px of bottom padding after a"),
        (
            "",
            lambda: Frame(
                style="align-self: start; padding: 4px",
                children=[Frame(style="height: 5px"), sized(130, 5, "margin-right: 2px", "a")],
            ),
            "right: 40 px, set by the box of a",
        ),
        ("direction: rtl", lambda: sized(130, 5, id="a"), "left: 30 px, set by the box of a"),
        (
            "",
            lambda: sized(5, 5, "line-height: 60px; white-space: pre", "a", text="x\ny"),
            "bottom: 20 px, set by the text of a",
        ),
        (
            "",
            lambda: sized(
                10, 10, "transform: rotate(180deg)", children=[box("a", -95, 0, 5, 5), box("b", 50, 0, 5, 5)]
            ),
            "right: 5 px, set by the box of a",
        ),
        (
            "",
            lambda: sized(130, 5, "overflow: clip", "a", children=[sized(900, 5)]),
            "right: 30 px, set by the box of a",
        ),
    ],
)
def test_the_report_names_what_sets_each_edge(style, child, sentence):
    (report,) = page(child(), style=style).explain_scrolling()
    assert [str(edge) for edge in report.overflows] == [sentence]


@pytest.mark.parametrize("padding", [0, 4])
@pytest.mark.parametrize("stretched", ["height: 5px", "height: 5px; width: 100%"])
@pytest.mark.parametrize("cause", [{"style": "width: 300px; height: 5px"}, {"text": "W" * 30}])
def test_a_box_that_its_neighbour_stretched_is_not_named(padding, stretched, cause):
    boxes = [Frame(id="victim", style=stretched), Frame(id="cause", **cause)]
    (report,) = page(Frame(style=f"align-self: start; padding: {padding}px", children=boxes)).explain_scrolling()
    assert report.overflows[0].frame.id == "cause"


def test_of_boxes_that_were_given_one_width_the_fullest_is_named():
    boxes = [sized(300, 20, id="victim", text="W"), sized(300, 20, id="cause", text="W" * 12)]
    (report,) = page(Frame(children=boxes)).explain_scrolling()
    assert report.overflows[0].frame.id == "cause"


@given(SEEDS)
def test_every_edge_that_overflows_has_a_cause_inside_its_scroller(assets, seed):
    for report in scenes.scene(random.Random(seed), assets, (scenes.LAYOUT,)).explain_scrolling():
        assert [edge.amount for edge in report.overflows] == pytest.approx(
            [abs(px) for px in report.scroll_range if px], abs=1e-3
        )
        assert {edge.frame for edge in report.overflows} <= set(report.frame.walk())


@examples(8, 60)
@given(SEEDS)
def test_a_long_column_after_edits_to_its_rows_equals_a_fresh_one(assets, seed):
    rng = random.Random(seed)
    dice = scenes.Dice(rng)

    def row():
        style = dice.roll(
            "{|height: {size}}; {|margin: {small} {small}}; {|width: {size}}; {||top: {nudge}}; {||position: sticky}"
        )
        return Frame(style=f"{style}; background: {dice.color()}", text=rng.choice([None, *scenes.TEXTS[:5]]))

    column = Frame(
        style=dice.roll(
            "gap: {small}; padding: {small}; {|height: 80px; overflow: auto|max-height: 90px; overflow: auto}"
        )
    )
    for _ in range(rng.randint(33, 60)):
        column.append(row())
    screen = shown(page(column, sized(5, 5, "background: red"), scrollbar=rng.choice([0, 15]), base=assets))
    for _ in range(8):
        for _ in range(rng.choice([1, 1, 2, 6])):
            chosen, index = rng.choice(column.children), rng.choice([0, 99, rng.randrange(40)])
            match rng.randrange(7):
                case 0 | 1:
                    column.insert(index, row())
                case 2:
                    chosen.remove()
                case 3:
                    column.insert(index, chosen)
                case 4:
                    chosen.text = rng.choice(scenes.TEXTS)
                case 5:
                    chosen.set_style(
                        rng.choice([dice.roll("height: {size}"), scenes.declaration(rng, (scenes.LAYOUT,))])
                    )
                case 6:
                    chosen.scroll_into_view()
        if rng.random() < 0.7:
            repaint(screen)
        assert geometry(screen.scene) == geometry(rebuilt(screen.scene))


@pytest.mark.parametrize("index", [0, 2500, 5000])
def test_a_row_joins_or_leaves_a_long_column_without_the_others_being_measured(index):
    scene = page(*(Frame(style="line-height: 20px", text="row") for _ in range(5000)), scrollbar=15)
    shown(scene)
    before, new = scene.counters, sized(10, 7)
    scene.root.insert(index, new)
    assert (scene.root.scroll_range[3], new.bounding_rect.y) == (99_907, 20 * index)
    new.remove()
    assert scene.root.scroll_range[3] == 99_900
    work = scene.counters - before
    assert max(work.flow_visits, work.frames_laid_out, work.overflow_visits) <= 5


def test_a_first_scroll_short_of_the_end_finds_no_overflow():
    scene = page(*(Frame(style="line-height: 20px", text=f"row {n}") for n in range(2000)))
    scene.root.scroll_to(0, 39_900)
    assert (scene.root.scroll_offset, scene.counters.overflow_visits) == ((0, 39_900), 0)
    scene.root.scroll_to(0, 50_000)
    assert scene.root.scroll_offset == (0, scene.root.scroll_range[3])
