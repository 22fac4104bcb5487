import pytest
from PIL import Image

from compositor import AssetError, CompositorError, Frame, Scene, SceneError, StyleError
from tests.painting import assert_art, box, page, repaint, shown


def ids(frame):
    return "".join(child.id for child in frame.children)


@pytest.mark.parametrize(("index", "order"), [(0, "xabc"), (2, "abxc"), (99, "abcx"), (-1, "abxc"), (-99, "xabc")])
def test_insert_counts_as_a_list_does(index, order):
    scene = page(Frame("a"), Frame("b"), Frame("c"))
    scene.root.insert(index, Frame("x"))
    assert ids(scene.root) == order


def test_there_is_always_room_between_two_siblings():
    scene = page(box("first", 0, 0, 1, 1), box("last", 0, 0, 1, 1, "background: blue"), size=(2, 1))
    screen = shown(scene)
    for count in range(1, 200):
        scene.root.insert(count, box(None, 0, 0, 2, 1, f"background: {'red' if count == 199 else 'green'}"))
    repaint(screen)
    assert_art(screen, "br")


def test_inserting_a_frame_that_has_a_parent_moves_it():
    scene, other = page(Frame("a", children=[Frame("x")]), Frame("b")), page()
    scene["b"].append(scene["x"])
    assert (ids(scene["a"]), ids(scene["b"])) == ("", "x")
    other.root.append(scene["b"])
    assert "x" not in scene
    assert other["x"].parent.parent is other.root


def test_a_removed_frame_can_be_edited_and_put_back():
    scene = page(box("a", 0, 0, 1, 1, "background: red"), size=(2, 1))
    screen, frame = shown(scene), scene["a"]
    frame.remove()
    frame.set_style(left=1)
    scene.root.append(frame)
    repaint(screen)
    assert_art(screen, ".r")


def test_set_style_merges_and_none_unsets():
    frame = Frame(style="width: 5px; color: red")
    frame.set_style("color: blue", margin_left=2, width=None)
    assert frame.style == "color: blue; margin-left: 2px"


def test_the_caret_stays_within_shorter_text():
    frame = Frame(text="hello", caret=5)
    frame.text = "hi"
    assert frame.caret == 2


def test_a_frame_with_no_id_is_named_by_its_path():
    scene = page(Frame(children=[Frame(), Frame()]))
    assert [frame.name for frame in scene] == ["root", "root/0", "root/0/0", "root/0/1"]


@pytest.mark.parametrize(
    ("edit", "kind", "message"),
    [
        (lambda s: s["a"].set_style("left: 9px; colour: red"), StyleError, "frame 'a'.*did you mean 'color'"),
        (lambda s: s["a"].set_style(left=9, width="wide"), StyleError, "frame 'a': width"),
        (lambda s: s["a"].set_style("left: 9px; background: url(no.png)"), AssetError, "frame 'a'.*no.png"),
        (lambda s: s["a"].set_style("font-family: url(no.ttf)"), AssetError, "frame 'a'.*no.ttf"),
        (lambda s: s["a"].append(Frame("new", children=[Frame("b")])), SceneError, "frame 'b'.*already has this id"),
        (lambda s: s["a"].append(Frame("new", image="no.gif")), AssetError, "frame 'new'.*no.gif"),
        (lambda s: s["b"].append(s["a"]), SceneError, "frame 'a' cannot be put inside itself"),
        (lambda s: s["a"].append("text"), SceneError, "frame 'a': a child must be a Frame"),
        (lambda s: s["a"].append(s.root), SceneError, "root of a scene"),
        (lambda s: s.root.remove(), SceneError, "root cannot be removed"),
        (lambda s: setattr(s["a"], "image", "http://example.invalid/a.png"), AssetError, "frame 'a'.*never fetched"),
        (lambda s: setattr(s["a"], "text", 5), SceneError, "frame 'a': text must be a string"),
        (lambda s: setattr(s["a"], "caret", 3), SceneError, "frame 'a': caret must be from 0 to 2"),
        (lambda s: s["a"].scroll_to(0, float("nan")), SceneError, "frame 'a': scroll"),
        (lambda s: s["a"].mark_changed(), SceneError, "frame 'a'.*array"),
        (lambda s: s["rot"], SceneError, "did you mean 'root'"),
        (lambda s: s.resize(50, -1), SceneError, "height must be from 1"),
        (lambda s: Scene(s["a"], 5, 5), SceneError, "frame 'a' is already in"),
    ],
)
def test_a_rejected_edit_says_why_and_changes_nothing(edit, kind, message):
    scene = page(box("a", 0, 0, 30, 30, "background: red", text="hi", children=[Frame("b")]))
    screen, before = shown(scene), scene.to_dict()
    with pytest.raises(kind, match=message) as caught:
        edit(scene)
    assert isinstance(caught.value, CompositorError)
    assert scene.to_dict() == before
    assert "new" not in scene
    assert not repaint(screen).damage


def test_geometry_needs_a_scene():
    with pytest.raises(SceneError, match="'a' is not in a scene"):
        _ = Frame("a").bounding_rect


def test_a_scene_lets_go_of_the_scroll_of_a_frame_that_left_before_it_was_laid_out():
    first, second = page(), page()
    tall = box(None, 0, 0, 20, 500, "background: linear-gradient(red, blue)")
    scroller = box("scroller", 0, 0, 50, 50, "overflow: auto", children=[tall])
    first.root.append(scroller)
    scroller.scroll_to(0, 5)
    second.root.append(scroller)
    screen = shown(second)
    scroller.scroll_to(0, 200)
    shown(first)
    assert repaint(screen).damage


def test_a_background_image_can_be_inherited(tmp_path):
    for name in ("red", "blue"):
        Image.new("RGB", (1, 1), name).save(tmp_path / f"{name}.png")
    heir = box("heir", 2, 0, 1, 1, "background: inherit")
    scene = page(box("parent", 0, 0, 1, 1, "background: url(red.png)", children=[heir]), size=(3, 1), base=tmp_path)
    screen = shown(scene)
    assert_art(screen, "r.r")
    scene["parent"].set_style("background: url(blue.png)")
    repaint(screen)
    assert_art(screen, "b.b")


@pytest.mark.parametrize(
    "call",
    [
        lambda: Frame(children=None),
        lambda: Frame(children=Frame()),
        lambda: Scene(Frame(), 10, 10, base=3),
        lambda: Scene.load(None),
        lambda: page().save("a\0b"),
    ],
)
def test_an_argument_of_the_wrong_kind_is_a_scene_error(call):
    with pytest.raises(SceneError, match="must be a"):
        call()


def test_only_the_children_that_inherit_what_changed_are_restyled():
    rows = [Frame(style="padding: inherit; height: 1px") for _ in range(50)]
    heir = Frame(style="opacity: inherit; height: 1px; background: red")
    parent = Frame(style="padding: 1px", children=[heir, *rows])
    screen = shown(page(parent))
    for css, styled in (("opacity: 0.5", 2), ("left: 1px", 1), ("padding: 2px", 51)):
        before = screen.scene.counters
        parent.set_style(css)
        repaint(screen)
        assert (screen.scene.counters - before).frames_styled == styled


def test_a_transform_takes_and_frees_fixed_frames_without_restyling_the_rest():
    badge = Frame(style="position: fixed; left: 0; top: 0")
    column = Frame(style="top: 7px", children=[Frame(children=[badge]), *(Frame() for _ in range(50))])
    scene = page(column)
    assert badge.bounding_rect.y == 0
    for transform, y in (("translateX(1px)", 7), ("none", 0)):
        before = scene.counters
        column.set_style(transform=transform)
        assert (badge.bounding_rect.y, (scene.counters - before).frames_styled) == (y, 2)
