// What may move in this document without our seeing it, as pairs of a kind and an element's number.
({ survey, numberOf, watcher }) => {
  const { roots, everything } = survey();
  const isOffscreen = (canvas) => {
    try {
      return !canvas.toDataURL();
    } catch (error) {
      return error.name === "InvalidStateError";
    }
  };
  const kinds = {
    video: (element) => element.matches("video") && (!element.paused || element.autoplay),
    marquee: (element) => element.matches("marquee"),
    progress: (element) => element.matches("progress:indeterminate"),
    worker: (element) => element.matches("canvas") && isOffscreen(element),
    embedded: (element) => element.matches("object, embed"),
  };
  const found = everything.flatMap((element) => Object.keys(kinds)
    .filter((kind) => kinds[kind](element) && element.checkVisibility())
    .map((kind) => [kind, numberOf(element)]));
  if (watcher?.hasSlipped) found.push(["slipped", numberOf(document.documentElement)]);
  const scrollDriven = roots.flatMap((root) => root.getAnimations()).filter(({ timeline }) => !(timeline instanceof DocumentTimeline));
  return [...found, ...scrollDriven.map(({ effect }) => ["scroll-driven", numberOf(effect.target)])];
}
