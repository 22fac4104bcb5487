"""Sentences for what a capture did not measure."""

from collections import defaultdict

from compositor.capture.loading import Visit
from compositor.capture.motion.recording import Recording
from compositor.capture.replaced import FOREIGN_FRAME
from compositor.capture.sampling import Sampler
from compositor.capture.tracking import Source
from compositor.support.wording import counted, listed

_UNWATCHED = {
    "video": "Video is a still picture",
    "marquee": "A marquee stands still",
    "progress": "An indeterminate progress bar stands still",
    "worker": "What a worker draws on a canvas was not recorded",
    "embedded": "Embedded content is a still picture",
    "scroll-driven": "An animation that follows scrolling stands still",
    "slipped": "Animations ran on in real time, so their timing is wrong",
    FOREIGN_FRAME: "A frame from another origin is a still picture",
    "image": "An SVG file that animates is a still picture",
}


def loading_gaps(visit: Visit) -> list[str]:
    gaps = [f"{warning[0].upper()}{warning[1:]}." for warning in visit.warnings]
    if failed := visit.failed_urls:
        gaps.append(f"{counted(len(failed), 'file')} did not load: {listed(url[:200] for url in failed)}.")
    return gaps


def motion_gaps(recording: Recording, sampler: Sampler) -> list[str]:
    names, unwatched = sampler.names, defaultdict[str, list[str]](list)
    for tracker in sampler.job.visit.trackers.all():
        for kind, element in tracker.run("unwatched"):
            if name := names.get(Source(tracker.number, element)):
                unwatched[kind].append(name)
    unwatched[FOREIGN_FRAME] = [still.frame for still in sampler.stills if still.kind == FOREIGN_FRAME]
    unwatched["image"] = sampler.job.images.animated_svgs()
    gaps = [
        *recording.unmeasured,
        *(f"{_UNWATCHED[kind]}: {listed(each)}." for kind, each in unwatched.items() if each),
    ]
    if rare := [names[source] for source in recording.timeline.movers.undersampled()]:
        gaps.append(
            f"To save time, samples are up to {recording.longest_gap_ms:,.0f} ms apart. Between them, lengths, opacity "
            f"and transforms are estimates and other changes are missing, so totals may be too low for {listed(rare)}."
        )
    return gaps
