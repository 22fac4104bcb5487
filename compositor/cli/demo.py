"""`compositor demo`."""

from pathlib import Path

import click

from compositor.cli.options import FILE, fps_option
from compositor.cli.terminal import print_table
from compositor.errors import OutputError
from compositor.profiling.simulation import SimulatedPaint, simulate
from compositor.public.scene import Scene
from compositor.support.overwrites import declare_outputs


@click.command()
@click.option(
    "-o", "--output", "folder", type=FILE, default="demo-output", show_default=True, help="A folder to write to."
)
@fps_option
def demo(folder: Path, fps: float) -> None:
    """Play a page with a text field, a spinner, a list and a toast, and show what was saved."""
    from compositor.cli.demo_page import DURATION_MS, demo_page, write_spinner
    from compositor.output.recording import Recording

    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise OutputError(f"cannot make the folder {folder}: {error.strerror}") from None
    spinner, scene_file, animation = folder / "spinner.gif", folder / "demo.json", folder / "damage.webp"
    declare_outputs(spinner, scene_file, animation)
    write_spinner(spinner)
    scene = Scene.from_dict(demo_page(spinner.name), base=folder)
    scene.save(scene_file)

    recording = Recording(animation)
    paints: list[SimulatedPaint] = []
    for paint in simulate(scene, DURATION_MS, verify=True, fps=fps):
        recording.add(paint.repaint.time_ms, paint.pixels, paint.repaint.damage if paints else ())
        paints.append(paint)
    recording.save(DURATION_MS)

    first, *later = (paint.repaint for paint in paints)
    by_reason: dict[str, list[int]] = {}
    for repaint in later:
        largest = max(repaint.causes, key=lambda cause: cause.rect.width * cause.rect.height, default=None)
        by_reason.setdefault(largest.reason if largest else "nothing", []).append(repaint.pixels_painted)
    rows = [(reason, len(costs), sum(costs) // len(costs)) for reason, costs in by_reason.items()]
    print_table(("mostly", "paints", "pixels painted, each"), [("first paint", 1, first.pixels_painted), *rows])
    painted, in_full = sum(repaint.pixels_painted for repaint in later), first.pixels_painted * len(later)
    click.echo(
        f"\n{len(later)} paints drew {painted:,} pixels in place of {in_full:,}: {1 - painted / in_full:.1%} saved."
    )
    if any(paint.wrong_pixels for paint in paints):
        raise click.ClickException("a paint differed from a paint from scratch")
    click.echo("Each one equals a paint from scratch, byte for byte.\n")
    click.echo(f"Open {animation} in a browser to see the damage, marked in pink.")
    click.echo(f"The scene is {scene_file}; try `compositor simulate` or `compositor dump` on it.")
