"""Which auto scrollbars a scroller has. This is the one place where layout needs overflow."""

from compositor.frames.layout.containers import arrange, complete, flow_extent, natural_height
from compositor.frames.layout.fragments import Bars, Fragment, client_box, padding_box, reachable
from compositor.frames.layout.intrinsic import bar_thickness, forced_bars
from compositor.frames.layout.ratios import has_ratio
from compositor.frames.layout.sizing import Sizing
from compositor.frames.layout.state import LayoutNode, LayoutTree, Trial
from compositor.geometry.rects import LayoutRect, is_empty, span
from compositor.geometry.units import Length

_TRIALS_KEPT = 8


def measure_scroller(tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int) -> int:
    """A horizontal scrollbar adds to an auto height."""
    bars = forced_bars(node)
    height = natural_height(tree, node, sizing, width, bars)
    if not _has_auto_bars(node) or height >= sizing.max_height:
        return height
    return natural_height(tree, node, sizing, width, _settle(tree, node, sizing, width, None, False, bars).bars)


def lay_out_scroller(
    tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, height: int, definite: bool
) -> Fragment:
    return _settle(tree, node, sizing, width, height, definite, _first_bars(tree, node, sizing, width, height))


def bars_still_hold(tree: LayoutTree, node: LayoutNode) -> bool:
    """After a change to a scroller's overflow alone: whether every trial would come out as it did."""
    trials = node.layout.trials
    return trials is not None and all(
        _needed(tree, node, fragment, tree.scroll_area(node, fragment)) == needed for fragment, needed in trials
    )


def _has_auto_bars(node: LayoutNode) -> bool:
    box = node.style.box
    return (box.overflow_x == "auto" or box.overflow_y == "auto") and bar_thickness(node) > 0


def _first_bars(tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, height: int) -> Bars:
    """Scrollbars that an auto height has grown to hold must stay, though at that height the content might fit."""
    bars, thickness = forced_bars(node), bar_thickness(node)
    is_auto = sizing.height is None and not isinstance(sizing.box.flex_basis, Length) and not has_ratio(node)
    if not is_auto or not _has_auto_bars(node):
        return bars

    def auto_height(bars: Bars) -> int:
        return sizing.clamp_height(natural_height(tree, node, sizing, width, bars))

    if auto_height(bars) < height <= auto_height(Bars(thickness, thickness)):
        grown = _settle(tree, node, sizing, width, None, False, bars)
        if grown.height == height:
            return grown.bars
    return bars


def _settle(
    tree: LayoutTree, node: LayoutNode, sizing: Sizing, width: int, height: int | None, definite: bool, bars: Bars
) -> Fragment:
    """Add the auto scrollbars that the content calls for. None is taken back, so this ends. No `height` is auto."""
    automatic, layout = _has_auto_bars(node), node.layout
    if automatic:
        tree.spend_trial(node)
    while True:
        tried = sizing.clamp_height(natural_height(tree, node, sizing, width, bars)) if height is None else height
        fragment = Fragment(sizing, width, tried, definite, node.style.text.rtl)
        fragment.bars = bars
        arrange(tree, node, fragment)
        # Places that overflow by themselves prove a scrollbar, and no child has to be laid out for the trial.
        if automatic and (extent := flow_extent(fragment)) is not None:
            bars = _needed(tree, node, fragment, reachable(fragment, span(client_box(fragment), extent)))
            if bars != fragment.bars:
                continue
        complete(tree, node, fragment)
        if automatic:
            bars, trials = _needed(tree, node, fragment, tree.scroll_area(node, fragment)), layout.trials
            layout.trials = None if trials is None or len(trials) >= _TRIALS_KEPT else (*trials, Trial(fragment, bars))
        if bars == fragment.bars:
            return fragment


def _needed(tree: LayoutTree, node: LayoutNode, fragment: Fragment, area: LayoutRect) -> Bars:
    """Those that the fragment has, and any more that this scroll area calls for."""
    if is_empty(padding_box(fragment)):
        return fragment.bars
    box, port, pixel = fragment.sizing.box, client_box(fragment), tree.document.units.per_device_px
    vertical, horizontal = fragment.bars
    if box.overflow_y == "auto" and area[3] - area[1] >= port[3] - port[1] + pixel:
        vertical = bar_thickness(node)
    if box.overflow_x == "auto" and area[2] - area[0] >= port[2] - port[0] + pixel:
        horizontal = bar_thickness(node)
    return Bars(vertical, horizontal)
