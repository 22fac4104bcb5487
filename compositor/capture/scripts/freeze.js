// Stops the page for good. An animation that is playing is brought to its end, and a paused one stays where it is.
(tracker) => {
  for (let id = setTimeout(() => {}); id > 0; id--) clearTimeout(id);
  for (let id = requestAnimationFrame(() => {}); id > 0; id--) cancelAnimationFrame(id);
  window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  for (const type of ["scroll", "scrollend", "resize", "blur", "focusout", "transitionend", "animationend"]) {
    window.addEventListener(type, (event) => event.stopImmediatePropagation(), true);
  }

  const { roots, everything } = tracker.survey();
  for (const element of everything) {
    if (element instanceof HTMLVideoElement) element.pause();
    if (element instanceof SVGSVGElement) {
      element.pauseAnimations();
      if (element.querySelector("[repeatCount=indefinite]")) element.setCurrentTime(0);
    }
  }
  for (const animation of roots.flatMap((root) => root.getAnimations())) {
    if (animation.playState !== "running" || !(animation.timeline instanceof DocumentTimeline)) continue;
    try {
      animation.finish();
    } catch {
      // It has no end, so it is shown at its start.
      animation.pause();
      animation.currentTime = 0;
    }
  }
}
