"""Vast, deep and interrupted work."""

import linecache
import random
import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor import AssetWarning, CompositorError, Frame, Scene
from compositor.public.scene import rebuilt
from compositor.support.files import replacing
from tests.depth import examples, slow
from tests.guarantee import scenes
from tests.guarantee.machine import MIXES, MOVING_MIXES, SEEDS, Editor, geometry
from tests.media.picture_files import gif, gif_step
from tests.painting import assert_same_pixels, page, repaint, shown

BUSY = "background: url(still.png) 0 0 / 3.3px, radial-gradient(red, blue); border: 5px dashed; border-radius: 40%"


def nested(depth, style=""):
    frame = Frame(style=style, text="x")
    for _ in range(depth - 1):
        frame = Frame(style=style, children=[frame])
    return frame


@pytest.mark.parametrize(
    "style",
    [
        f"width: 1e9px; height: 1e9px; {BUSY}; box-shadow: 0 0 99px, inset 0 0 50px; outline: 1e8px dotted",
        f"width: 1e9px; height: 1e9px; {BUSY}; overflow: hidden; opacity: 0.5; filter: blur(3px)",
        "width: 1e9px; height: 1e9px; border-radius: 9px; backdrop-filter: blur(3px)",
        "width: 1e9px; height: 1e9px; background: conic-gradient(red, blue); clip-path: circle(71%); filter: sepia()",
        f"width: 1e9px; height: 1e9px; {BUSY}; mask: url(still.png) no-clip exclude, conic-gradient(red, #0000 9%)",
        "width: 1e9px; height: 1e9px; backdrop-filter: invert() blur(3px); clip-path: inset(-1e30% round 1e30px)",
        "background: red; clip-path: path('M-1e30 0A1e30 1e-8 9 1 1 1e30 9C0 1e99 -1e99 0 9 9a1e15 1e15 0 1 0 1 1')",
        "background: red; clip-path: polygon(-1e30% 1e30%, 1e30px 0, 0 -1e30%); scale: 1e6",
        f"font-size: 4096px; {BUSY}; background-clip: text; filter: saturate(1e30) contrast(1e30) hue-rotate(1e30deg)",
        "font-size: 4096px; text-shadow: 0 0 9px",
        "letter-spacing: 1e9px; line-height: 1e9; padding: 1e9px; margin: -1e9px",
        *(
            f"{BUSY}; transform: scale({scale}) rotate({turn}deg)"
            for scale in (1e30, 1e6, 300, 1e-9, 0)
            for turn in (0, 30)
        ),
        *(f"{BUSY}; transform: {flat}" for flat in ("matrix(1, 1, 1, 1, 0, 0)", "skewX(90deg)", "skewX(86deg)")),
    ],
)
@pytest.mark.slow
def test_vast_frames_are_exact_and_allocate_only_for_what_is_in_view(assets, style):
    scene = page(Frame(style=style, text="Wg", caret=1), base=assets)
    tracemalloc.start()
    try:
        screen = shown(scene)
        for offset in (7, 2000, 2e6):
            scene.root.scroll_to(offset, offset)
            repaint(screen)
        assert tracemalloc.get_traced_memory()[1] < 64 << 20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "style", ["", "overflow: auto; isolation: isolate", "flex-flow: row wrap; padding: 1%", "position: sticky; top: 0"]
)
@pytest.mark.slow
def test_the_deepest_tree_paints_saves_and_loads(tmp_path, style):
    page(nested(511, style)).save(tmp_path / "deep.json")
    scene = Scene.load(tmp_path / "deep.json")
    assert sum(1 for _ in scene) == 512
    assert (shown(scene).pixels != 255).any()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: page(nested(512)), "nest 513 deep, and the limit is 512"),
        (lambda: page(size=(30_000, 30_000)), "limit is 268,435,456"),
        (lambda: page(size=(40_000, 1)), "width must be from 1 to 32,768"),
        (lambda: Frame("a", text="x" * 2_000_001), "frame 'a'.*limit is 2,000,000"),
        (lambda: Frame("a", "font-size: 5000px"), "frame 'a'.*4,?096"),
        (lambda: Frame("a", "filter: blur(3000px)"), "frame 'a'.*2,?048"),
        (lambda: Frame("a").set_style(width=float("nan")), "frame 'a'.*finite"),
        (lambda: shown(page(), float("inf")), "time_ms must be"),
    ],
)
def test_what_is_past_a_limit_is_refused(make, message):
    with pytest.raises(CompositorError, match=message):
        make()


@pytest.mark.parametrize(
    ("style", "message"),
    [
        ("transform: rotate(1deg)", "limit of 12"),
        ("filter: blur(100px)", "limit is 2,400"),
        slow("overflow: auto; width: 110%", "to settle"),
    ],
)
def test_nesting_that_would_cost_too_much_is_refused_and_can_be_undone(style, message):
    screen = shown(page(Frame(text="kept"), size=(800, 600), scrollbar=15))
    screen.scene.root.append(culprit := nested(40, style))
    with pytest.raises(CompositorError, match=f"frame 'root/1/0.*{message}"):
        screen.paint()
    culprit.remove()
    repaint(screen)


def test_a_tiny_file_cannot_ask_for_a_vast_animation(tmp_path):
    (tmp_path / "vast.gif").write_bytes(gif(11_000, 11_000, gif_step("r"), gif_step("g")))
    with pytest.raises(CompositorError, match=r"vast\.gif.*limit of 33,554,432 for an animation"):
        page(Frame(image="vast.gif"), base=tmp_path)


def test_a_cut_short_gif_plays_as_far_as_it_goes(assets, tmp_path):
    (tmp_path / "cut.gif").write_bytes((assets / "spin.gif").read_bytes()[:-25])
    with pytest.warns(AssetWarning, match="cut.gif"):
        screen = shown(page(Frame(image="cut.gif"), base=tmp_path), 100)
    assert_same_pixels(screen.pixels, shown(page(Frame(image="spin.gif"), base=assets), 100).pixels)


def interrupted(work, lines):
    """Run the work, with a Ctrl-C after so many lines of the package. Returns how many of them were not reached."""

    def trace(frame, event, _):
        nonlocal lines
        # In a generator that is being closed, Python would only print the interruption.
        if not frame.f_globals.get("__name__", "").startswith("compositor") or frame.f_code.co_name == "<genexpr>":
            return None
        # Nor does Python look for a signal between the end of a `with` block and its exit.
        if event == "line" and not is_with(frame):
            lines -= 1
            if lines == 0:
                raise KeyboardInterrupt
        return trace

    sys.settrace(trace)
    try:
        work()
    except KeyboardInterrupt:
        pass
    finally:
        sys.settrace(None)
    return lines


def is_with(frame):
    line = linecache.getline(frame.f_code.co_filename, frame.f_lineno).lstrip()
    return line.startswith("with ")


# Python swallows an interrupt that lands in a weak reference's callback.
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@examples(8, 120)
@given(SEEDS, st.booleans())
def test_ctrl_c_in_an_edit_or_a_paint_leaves_the_next_paint_right(assets, seed, in_edit):
    def prepared():
        rng = random.Random(seed)
        tables = rng.choice([MIXES[0], MOVING_MIXES[0]])
        editor = Editor(scenes.scene(rng, assets, tables), rng, tables)
        screen = shown(editor.scene)
        editor.scene.time_ms = 400
        editor.scene.frames_at(0, 0)
        frames = list(editor.scene)
        editor.pick = lambda wanted=lambda _: True: rng.choice(
            [frame for frame in frames if wanted(frame)] or frames[:1]
        )
        if in_edit:
            return screen, editor.any_edit
        editor.any_edit()
        return screen, lambda: screen.paint(600)

    length = -interrupted(prepared()[1], 0)
    screen, work = prepared()
    interrupted(work, random.Random(seed).randint(1, max(1, length)))
    repaint(screen, 600)
    assert geometry(screen.scene) == geometry(rebuilt(screen.scene))
    assert all(child.parent is frame for frame in screen.scene for child in frame.children)


def test_an_interrupted_write_leaves_the_old_file(tmp_path):
    def write():
        with replacing(tmp_path / "out") as file:
            file.write(b"half")
            raise KeyboardInterrupt

    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("count", [4, slow(16)])
def test_separate_compositors_run_in_parallel(assets, count):
    def play(seed):
        rng = random.Random(seed)
        editor = Editor(scenes.scene(rng, assets), rng, MIXES[0])
        screen = shown(editor.scene)
        for step in range(10):
            editor.any_edit()
            screen.paint(100 * step)
        return screen.pixels

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            together = list(pool.map(play, range(900, 900 + count)))
    finally:
        sys.setswitchinterval(interval)
    for seed, pixels in enumerate(together, 900):
        assert_same_pixels(pixels, play(seed))
