"""The colour description in an AV1 sequence header, for an AVIF file with no box that repeats it."""

_SEQUENCE_HEADER = 1


class _Bits:
    def __init__(self, data: bytes) -> None:
        self._value, self.left = int.from_bytes(data), 8 * len(data)

    def take(self, count: int) -> int:
        self.left -= count
        if self.left < 0:
            raise EOFError
        return self._value >> self.left & (1 << count) - 1


def stream_color_codes(stream: bytes) -> tuple[int, int] | None:
    """Primaries and transfer."""
    bits = _Bits(stream)
    try:
        while True:
            _, kind, has_extension, has_size, _ = map(bits.take, (1, 4, 1, 1, 1))
            bits.take(8 * has_extension)
            size, shift, has_more = 0, 0, has_size
            while has_more:
                has_more, size, shift = bits.take(1), size | bits.take(7) << shift, shift + 7
            if kind == _SEQUENCE_HEADER:
                return _color_codes(bits)
            bits.take(8 * size)
    except EOFError:
        return None


def _color_codes(bits: _Bits) -> tuple[int, int] | None:
    """It follows section 5.5 of the AV1 specification."""
    take = bits.take
    profile, _, is_reduced = take(3), take(1), take(1)
    if is_reduced:
        take(5)
    else:
        _skip_operating_points(bits)
    width_bits, height_bits = take(4) + 1, take(4) + 1
    take(width_bits + height_bits)
    if not is_reduced and take(1):  # frame ids
        take(7)
    take(3)
    if not is_reduced:
        take(4)
        has_order_hints = take(1)
        take(2 * has_order_hints)
        may_be_screen_content = take(1) or take(1)
        if may_be_screen_content and not take(1):
            take(1)
        take(3 * has_order_hints)
    take(3)
    if take(1) and profile == 2:  # high bit depth
        take(1)
    take(profile != 1)  # monochrome
    return (take(8), take(8)) if take(1) else None


def _skip_operating_points(bits: _Bits) -> None:
    take, delay_bits = bits.take, 0
    if take(1):  # timing
        take(64)
        if take(1):
            zeros = 0
            while not take(1):
                zeros += 1
            take(zeros)
        if take(1):  # a decoder model
            delay_bits = take(5) + 1
            take(42)
    has_display_delays = take(1)
    for _ in range(take(5) + 1):
        take(12)
        take(take(5) > 7)  # a high level has a tier
        if delay_bits and take(1):
            take(2 * delay_bits + 1)
        if has_display_delays and take(1):
            take(4)
