// Shows only the given subjects, each at its place in the viewport, on nothing.
// A subject is one of the prepared elements, or else an empty box that has only the given style.
async (state, [attribute, subjects]) => {
  const set = (element, declarations) => {
    for (const [name, value] of Object.entries(declarations)) element.style.setProperty(name, value, "important");
  };
  const shown = `${attribute}-shown`;
  const plain = {
    transform: "none", translate: "none", rotate: "none", scale: "none", perspective: "none", "will-change": "auto",
    opacity: "1", filter: "none", "backdrop-filter": "none", "mix-blend-mode": "normal", "transform-style": "flat",
    clip: "auto",
  };
  const open = { ...plain, overflow: "visible", contain: "none", "container-type": "normal", "clip-path": "none", mask: "none" };
  const parentOf = (node) => node.assignedSlot ?? node.parentElement ?? node.parentNode?.host;

  if (!state.hiding) {
    state.hiding = new CSSStyleSheet();
    state.hiding.replaceSync(`@layer {
      :not([${shown}], [${shown}] *, svg *), ::backdrop { visibility: hidden !important }
      :not([${shown}], [${shown}] *)::before, :not([${shown}], [${shown}] *)::after { visibility: hidden !important }
      [${shown}], defs, clipPath, mask, pattern, marker { visibility: visible !important }
    }`);
    for (const root of state.roots) root.adoptedStyleSheets = [...root.adoptedStyleSheets, state.hiding];
    for (const element of state.elements) {
      if (element.style) element.style.colorScheme = getComputedStyle(element).colorScheme;
    }
    set(document.documentElement, { background: "none", "color-scheme": "light", overflow: "hidden" });
    if (document.body) set(document.body, { background: "none" });
  }
  for (const element of state.shown ?? []) {
    element.removeAttribute(shown);
    set(element, { visibility: "hidden" });
  }
  for (const standIn of state.standIns.splice(0)) standIn.remove();

  const loading = [];
  state.shown = subjects.map(({ index, style, x, y, width, height }) => {
    let element = state.elements[index];
    if (!element) {
      element = document.documentElement.appendChild(document.createElement("compositor-probe"));
      set(element, { all: "initial" });
      state.standIns.push(element);
      for (const [, url] of Object.values(style).join().matchAll(/url\("((?:[^"\\]|\\.)*)"\)/g)) {
        loading.push(Object.assign(new Image(), { src: url.replace(/\\(.)/g, "$1") }).decode());
      }
    }
    element.setAttribute(shown, "");
    set(element, {
      ...plain, visibility: "visible", position: "fixed", inset: `${y}px auto auto ${x}px`, margin: "0",
      "box-sizing": "border-box", width: `${width}px`, height: `${height}px`, "min-width": "0", "min-height": "0",
      "max-width": "none", "max-height": "none", outline: "none", "box-shadow": "none", ...style,
    });
    for (let above = parentOf(element); above; above = parentOf(above)) {
      set(above, above === document.documentElement ? { ...open, overflow: "hidden" } : open);
    }
    return element;
  });
  await Promise.allSettled(loading);
}
