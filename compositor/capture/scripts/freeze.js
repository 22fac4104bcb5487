// Stops the page from changing, and from answering the changes that we make.
() => {
  for (let id = setTimeout(() => {}); id > 0; id--) clearTimeout(id);
  for (let id = requestAnimationFrame(() => {}); id > 0; id--) cancelAnimationFrame(id);
  window.setTimeout = window.setInterval = window.requestAnimationFrame = () => 0;
  for (const type of ["scroll", "scrollend", "resize", "blur", "focusout", "transitionend", "animationend"]) {
    window.addEventListener(type, (event) => event.stopImmediatePropagation(), true);
  }
  for (const video of document.querySelectorAll("video")) video.pause();

  // Boxes off screen would have only a guessed size.
  for (const element of document.querySelectorAll("*")) {
    if (getComputedStyle(element).contentVisibility === "auto") {
      element.style.setProperty("content-visibility", "visible", "important");
      element.style.setProperty("contain", "content", "important");
    }
  }
  for (const animation of document.getAnimations()) {
    try {
      animation.finish();
    } catch {
      // It has no end, so it is shown at its start.
      animation.pause();
      if (animation.timeline instanceof DocumentTimeline) animation.currentTime = 0;
    }
  }
}
