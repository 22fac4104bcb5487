from hypothesis import given
from hypothesis import strategies as st

from compositor.displaylist.sort_keys import END, LOWEST, number_key, sequence_key

NUMBERS = st.integers(-2, 2) | st.integers(LOWEST, -LOWEST - 1)
PATHS = st.lists(st.lists(NUMBERS, min_size=1, max_size=3), max_size=3)
PARTS = st.tuples(NUMBERS, PATHS, NUMBERS)


def key_of(first, path, last):
    return number_key(first) + b"".join(map(sequence_key, path)) + END + number_key(last)


@given(st.lists(PARTS))
def test_joined_keys_sort_as_tuples_do(parts):
    assert sorted(parts, key=lambda each: key_of(*each)) == sorted(parts)
