"""The shortcuts (labels, and reuse after an edit) change no result, and any text keeps the promises."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compositor.geometry.units import Units
from compositor.media.text.block import TextBlock
from compositor.media.text.label import Label
from compositor.media.text.shaper import Shaper
from compositor.media.text.typesetter import LineLimits, Typesetter
from compositor.style.computed import TextStyle
from compositor.style.values import Url
from compositor.support.counters import Counters
from tests.depth import examples, slow
from tests.media.font_files import ACUTE, ASCII, EM, SMILE, typesetter_for

FRAGMENTS = [*"ax1\xdf \n\t\r-(.אב中\u3002\xad\u200d\u202e\x00\ud800\udc00", ACUTE, SMILE, "ffi", "aa ", "bbb ", "  "]
texts = st.lists(st.sampled_from(FRAGMENTS), max_size=40).map("".join)
widths = st.integers(0, 12 * EM)
styles = st.fixed_dictionaries(
    {
        "font_family": st.sampled_from([(), (Url("test"),)]),
        "font_size": st.sampled_from([10.0, 10.0, 13.3, 0.0]),
        "white_space": st.sampled_from(["normal", "nowrap", "pre", "pre-wrap", "pre-line"]),
        "overflow_wrap": st.sampled_from(["normal", "break-word", "anywhere"]),
        "text_align": st.sampled_from(["start", "end", "center", "justify"]),
        "word_break": st.sampled_from(["normal", "normal", "break-all", "keep-all", "break-word"]),
        "text_transform": st.sampled_from(["none", "none", "uppercase", "lowercase", "capitalize"]),
        "font_variant_numeric": st.sampled_from([(), (), (("onum", 1),)]),
        "letter_spacing": st.sampled_from([0, 0, 70, -400]),
        "word_spacing": st.sampled_from([0, 0, 100, -900]),
        "rtl": st.booleans(),
        "is_smooth": st.sampled_from([True, True, False]),
    }
)


def everything(shaped, width):
    wrapped = shaped.wrap(width)
    return (
        (shaped.min_width, shaped.max_width, wrapped.left, wrapped.right, wrapped.height, wrapped.reach),
        [(wrapped.baseline_of(number), wrapped.line(number)) for number in range(wrapped.line_count)],
        [wrapped.caret(index) for index in range(len(shaped.text) + 1)],
    )


@examples(25, 300)
@given(styles, texts, widths, st.lists(st.tuples(st.integers(0, 60), st.integers(0, 4), texts, st.integers(0, 3))))
def test_reuse_changes_nothing(face, style, text, width, edits):
    typesetter = typesetter_for(face, **style)
    shaped = typesetter.shape(text)
    shaped.wrap(width)
    for at, removed, source, added in edits:
        at %= len(text) + 1
        text = text[:at] + source[:added] + text[at + removed :]
        shaped = typesetter.shape(text, shaped)
        assert everything(shaped, width) == everything(typesetter.shape(text), width)


SPAN_STYLES = [{}, {"font_size": 25.0}, {"letter_spacing": 90, "line_height": 3.0}, {"text_transform": "uppercase"}]
marked_texts = st.lists(st.tuples(st.sampled_from(FRAGMENTS), st.sampled_from([0, 0, 0, 1, 2, 3])), max_size=30)


@examples(25, 300)
@given(
    styles,
    marked_texts,
    widths,
    st.sampled_from([None, None, 2]),
    st.lists(st.tuples(st.integers(0, 40), st.integers(0, 2), marked_texts, st.integers(0, 2), st.booleans())),
)
def test_reuse_changes_nothing_in_spans(face, style, parts, width, clamp, edits):
    typesetter, shaped = typesetter_for(face, **style), None
    marks = [
        typesetter.shaper.mark_of(typesetter_for(face, **style | own).shaper) if own else "\0" for own in SPAN_STYLES
    ]
    for at, removed, source, added, only_restyles in [(0, 0, [], 0, False), *edits]:
        at %= len(parts) + 1
        new = [(text, added) for text, _ in parts[at : at + removed]] if only_restyles else source[:added]
        parts = [*parts[:at], *new, *parts[at + removed :]]
        text, marked = "".join(text for text, _ in parts), "".join(marks[n] * len(text) for text, n in parts)
        shaped = typesetter.shape(text, shaped, marked, LineLimits(clamp))
        assert everything(shaped, width) == everything(typesetter.shape(text, None, marked, LineLimits(clamp)), width)


def test_an_edit_keeps_the_other_paragraphs(face):
    typesetter = typesetter_for(face, white_space="pre-wrap")
    before = typesetter.shape("aa bb\ncc dd\nee ff")
    after = typesetter.shape("aa bb\ncc xdd\nee ff", before)
    assert [new is old for new, old in zip(after.paragraphs, before.paragraphs, strict=True)] == [True, False, True]


@given(styles, st.text("AVTofil1 .(", max_size=12) | st.text(ASCII + " ", max_size=20), widths)
def test_a_label_is_as_a_text_block(face, style, text, width):
    typesetter = typesetter_for(face, **style)
    assert everything(typesetter.shape(text), width) == everything(TextBlock(text, typesetter), width)


@examples(25, 300)
@given(styles, st.lists(st.text("AVTfil1.(-/", min_size=1, max_size=6), min_size=1, max_size=4), widths)
def test_a_label_of_several_words_is_as_a_text_block(face, style, words, width):
    typesetter, text = typesetter_for(face, **style), " ".join(words)
    assert everything(typesetter.shape(text), width) == everything(TextBlock(text, typesetter), width)


@pytest.mark.parametrize("text", ["", " ", " a", "a ", "a  b", "a\tb", "a\x7f", "\xe9", SMILE, "a" * 101])
def test_what_is_not_short_and_plain_is_no_label(text):
    assert isinstance(Typesetter(TextStyle(), Units(), {}).shape(text), TextBlock)


def test_a_new_label_is_measured_without_shaping(monkeypatch):
    typesetter = Typesetter(TextStyle(), Units(), {})
    typesetter.shape("Card 1211")  # which has every pair that the next one has
    want = TextBlock("Card", typesetter).max_width
    monkeypatch.delattr(Shaper, "shape_word")
    assert typesetter.shape("Card 121").min_width == want


@pytest.mark.parametrize("weight", [400, *map(slow, (100, 300, 500, 700, 900))])
@pytest.mark.parametrize("italic", [False, True])
def test_the_bundled_font_kerns_ascii_in_pairs_only(weight, italic):
    typesetter = Typesetter(TextStyle(font_weight=weight, italic=italic), Units(), {})
    for char in ASCII:
        for half in (ASCII[:47], ASCII[47:]):
            text = char + char.join(half) + char
            label = typesetter.shape(text)
            assert isinstance(label, Label)
            assert label.wrap(10**6).line(0) == TextBlock(text, typesetter).wrap(10**6).line(0)


@examples(25, 300)
@given(styles, texts | st.text(st.characters(exclude_categories=())), widths)
def test_any_text_keeps_the_promises(face, style, text, width):
    shaped = typesetter_for(face, **style).shape(text)
    assert 0 <= shaped.min_width <= shaped.max_width
    assert shaped.wrap(shaped.max_width).line_count == shaped.wrap(10**9).line_count
    wrapped = shaped.wrap(width)
    left, top, right, bottom = wrapped.reach
    for line in map(wrapped.line, range(wrapped.line_count)):
        assert wrapped.left <= line.left <= line.right <= wrapped.right
        for font, glyph_id, x, y in line.glyphs:
            if box := font.glyph_box(glyph_id, Counters()):
                assert line.left + left <= x + box[0] < x + box[2] <= line.right + right
                assert top <= y + box[1] < y + box[3] <= bottom
    for index in range(len(text) + 1):
        x, caret_top, caret_bottom = wrapped.caret(index)
        assert wrapped.caret(wrapped.index_at(x, (caret_top + caret_bottom) // 2))[1] == caret_top
