// Shows only the given subjects, each at its place in the viewport, on nothing, until the page is released.
// A subject is one of the page's elements, or else an empty box that has only the given style.
// In the top document they are enlarged to suit `screen`, the screenshot that is to be taken.
async (state, [subjects, screen]) => {
  const { tracker } = state;
  const { parentOf } = tracker;
  const html = document.documentElement;
  const set = (element, declarations) => tracker.override(element, "", declarations);
  const shown = `${tracker.attribute}-shown`;
  const spared = `${tracker.attribute}-focused`;
  const blank = {
    background: "none", "border-color": "transparent", outline: "none", "box-shadow": "none",
    "-webkit-text-fill-color": "transparent", "caret-color": "transparent",
  };
  const plain = {
    transform: "none", translate: "none", rotate: "none", scale: "none", perspective: "none", "will-change": "auto",
    opacity: "1", filter: "none", "backdrop-filter": "none", "mix-blend-mode": "normal", "transform-style": "flat",
    clip: "auto", "clip-path": "none", mask: "none",
  };
  const open = { ...plain, overflow: "visible", contain: "none", "container-type": "normal" };
  const putAway = () => {
    for (const element of state.shown.splice(0)) element.removeAttribute(shown);
    for (const standIn of state.standIns.splice(0)) standIn.remove();
  };

  if (!state.shown) {
    Object.assign(state, { shown: [], standIns: [], opened: new Set([html]) });
    tracker.onRelease(putAway);
    for (const element of [...html.children]) set(element, { "color-scheme": getComputedStyle(element).colorScheme });
    set(html, { ...open, background: "none", "color-scheme": "light", overflow: "hidden" });
    if (document.body) set(document.body, { background: "none" });
    // Hiding the focused element would blur it, so it is only made to paint nothing.
    const focused = tracker.focusedElement();
    if (focused && focused !== html && focused !== document.body) {
      state.focused = focused;
      focused.setAttribute(spared, "");
      tracker.onRelease(() => focused.removeAttribute(spared));
      set(focused, { opacity: "0" });
    }
    // The parts of an SVG have no number, so what a <use> copies from a hidden one still shows.
    tracker.apply(`
      [${tracker.attribute}]:not([${shown}], [${shown}] *, [${spared}]), ::backdrop { visibility: hidden !important }
      :not([${shown}], [${shown}] *)::before, :not([${shown}], [${shown}] *)::after { visibility: hidden !important }
      [${shown}], [${spared}], defs, clipPath, mask, pattern, marker { visibility: visible !important }
    `);
  }
  for (const element of state.shown) if (!state.standIns.includes(element)) set(element, { opacity: "0" });
  putAway();

  const loading = [];
  const movers = [];
  for (const { index, style, x, y, width, height } of subjects) {
    const placed = {
      ...plain, position: "fixed", inset: `${y}px auto auto ${x}px`, margin: "0",
      "box-sizing": "border-box", width: `${width}px`, height: `${height}px`, "min-width": "0", "min-height": "0",
      "max-width": "none", "max-height": "none", outline: "none", "box-shadow": "none", ...style,
    };
    if (index !== null && state.focused?.contains(tracker.elements[index])) placed["-webkit-text-fill-color"] = "currentcolor";
    const element = tracker.elements[index] ?? html.appendChild(document.createElement("compositor-probe"));
    const restyle = (declarations) => {
      if (index !== null) return set(element, declarations);
      for (const [name, value] of Object.entries(declarations)) element.style.setProperty(name, value, "important");
    };
    restyle(index === null ? { all: "initial", ...placed } : placed);
    movers.push((zoom, left, top) => restyle({
      inset: `${top}px auto auto ${left}px`, "transform-origin": "0 0",
      translate: `${Math.round(x * screen.scale) * zoom / screen.scale}px ${Math.round(y * screen.scale) * zoom / screen.scale}px`,
      transform: `scale(${zoom})`,
    }));
    if (index === null) {
      state.standIns.push(element);
      for (const [, url] of Object.values(style).join().matchAll(/url\("(?!#)((?:[^"\\]|\\.)*)"\)/g)) {
        loading.push(Object.assign(new Image(), { src: url.replace(/\\(.)/g, "$1") }).decode());
      }
    }
    element.setAttribute(shown, "");
    state.shown.push(element);
    for (let above = parentOf(element); above && !state.opened.has(above); above = parentOf(above)) {
      state.opened.add(above);
      set(above, above === state.focused ? { ...open, ...blank } : open);
    }
  }
  tracker.apply();
  await Promise.allSettled(loading);
  if (!screen) return;

  if (screen.is_phone) await tracker.nextFrame(); // in which it zooms to fit what is left
  const { width, offsetLeft, offsetTop } = screen.is_phone ? visualViewport : { width: innerWidth, offsetLeft: 0, offsetTop: 0 };
  const zoom = (screen.scale * width) / screen.width;
  if (zoom === 1 && !offsetLeft && !offsetTop) return;
  for (const move of movers) move(zoom, offsetLeft, offsetTop);
  tracker.apply();
}
