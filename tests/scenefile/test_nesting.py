import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compositor import SceneError
from compositor.scenefile.nesting import deep_copy, parse_json, spell_json

TEXT = st.text('[]{}"\\ué\n', max_size=6)
DATA = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | TEXT,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXT, inner, max_size=3),
    max_leaves=8,
)


@settings(max_examples=60)
@given(DATA, st.sampled_from([None, 1]), st.sampled_from([0, 110]))
def test_it_agrees_with_the_standard_library(data, indent, wrappers):
    for _ in range(wrappers):
        data = [data]
    spelled = json.dumps(data, indent=indent, ensure_ascii=False)
    assert spell_json(data, indent).decode() == spelled
    assert parse_json(spelled, dict) == data == deep_copy(data)


def test_brackets_in_strings_are_no_nesting():
    data = ["\\", "[" * 5000, '"' + "{" * 5000]
    assert parse_json(json.dumps(data), dict) == data


@pytest.mark.parametrize("opening", ["[", '{"a":', '["]\\"]\\\\",'])
def test_what_nests_deeper_than_any_scene_is_refused(opening):
    with pytest.raises(SceneError, match="nests too deeply; the limit is 512 frames"):
        parse_json(opening * 1100, dict)


def test_a_fault_deep_down_has_its_place():
    with pytest.raises(json.JSONDecodeError, match="line 1001 column 1"):
        parse_json("[\n" * 1000 + "?", dict)


def test_a_copy_shares_no_list():
    data = [{"children": [[]]}]
    assert deep_copy(data)[0]["children"][0] is not data[0]["children"][0]
