// What we keep for one document: a lasting number for each element, and changes that are undone on release.
([attribute, documentNumber]) => {
  const elements = [];
  const numbers = new Map();
  const numberOf = (element) => {
    if (!numbers.has(element)) numbers.set(element, elements.push(element) - 1);
    return numbers.get(element);
  };

  // The document and its open shadow roots, and their elements other than the parts of an SVG.
  const survey = () => {
    const roots = [document];
    const everything = [];
    for (const root of roots) {
      for (const element of root.querySelectorAll("*")) {
        if (element.shadowRoot) roots.push(element.shadowRoot);
        if (!element.ownerSVGElement) everything.push(element);
      }
    }
    return { roots, everything };
  };

  // In the flat tree
  const parentOf = (node) => node.assignedSlot ?? node.parentElement ?? node.parentNode?.host ?? null;

  const focusedElement = () => {
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    return focused;
  };

  // The element whose `overflow` is propagated to the viewport
  const overflowPropagator = () => {
    const html = document.documentElement;
    return getComputedStyle(html).overflow === "visible" && document.body ? document.body : html;
  };

  // The page's own requestAnimationFrame may be stopped or stepped, but observers follow the real frames.
  const nextFrame = () => new Promise((resolve) => {
    const observer = new IntersectionObserver(() => resolve(observer.disconnect()));
    observer.observe(document.documentElement);
  });

  const mute = (event) => {
    if (event.type.includes("scroll") ? tracker.isHeld : tracker.isHeld || tracker.ignoresPointer) {
      event.stopImmediatePropagation();
    }
  };
  const crossings = ["over", "out", "enter", "leave", "move"].flatMap((kind) => [`mouse${kind}`, `pointer${kind}`]);
  const muted = ["scroll", "scrollend", ...crossings];
  for (const type of muted) addEventListener(type, mute, true);

  let held = null;
  const adopt = (css, roots) => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`@layer { ${css} }`); // important rules in a layer beat those outside
    for (const root of roots) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    return () => {
      for (const root of roots) root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
    };
  };
  const layOut = () => document.documentElement.getBoundingClientRect();

  const tracker = {
    attribute, documentNumber, elements, numberOf, survey, parentOf, focusedElement, overflowPropagator, nextFrame,
    isHeld: false,
    ignoresPointer: false,
    toggledClasses: new Set(),
    latecomers: new WeakSet(),
    revisions: new WeakMap(), // of what only the browser can paint

    hold() {
      const { roots, everything } = survey();
      const scrolled = everything.filter((each) => each.scrollLeft || each.scrollTop);
      const running = roots.flatMap((root) => root.getAnimations()).filter((each) => each instanceof CSSTransition);
      tracker.isHeld = true;
      for (const element of everything) element.setAttribute(attribute, numberOf(element));
      const still = "transition-duration: 0s !important; transition-delay: 0s !important; scroll-snap-type: none !important";
      held = {
        roots, everything, rules: [], undoings: [],
        offsets: scrolled.map((element) => [element, element.scrollLeft, element.scrollTop]),
        inTransition: new Set(running.map((each) => each.effect.target)),
        allowTransitions: adopt(`*, ::before, ::after, ::backdrop { ${still} }`, roots),
      };
      return held;
    },

    onRelease: (undo) => held.undoings.push(undo),

    // Takes effect at the next `apply`.
    override(element, pseudo, declarations) {
      const entries = Object.entries(declarations);
      if (held.inTransition.has(element)) {
        // A rule would cancel its transitions, where an animation only hides them.
        const camelCase = (name) => name.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());
        const keyframe = Object.fromEntries(entries.map(([name, value]) => [camelCase(name), value]));
        const cover = element.animate([keyframe, keyframe], { duration: 1e9, pseudoElement: pseudo || null });
        tracker.onRelease(() => cover.cancel());
        return;
      }
      const body = entries.map(([name, value]) => `${name}: ${value} !important`).join(";");
      held.rules.push(`[${attribute}="${numberOf(element)}"]${pseudo} { ${body} }`);
      if (!pseudo && element.getAttribute("style")?.includes("important")) {
        const own = element.style.cssText;
        for (const [name, value] of entries) element.style.setProperty(name, value, "important");
        tracker.onRelease(() => (element.style.cssText = own));
      }
    },

    apply(css = "") {
      held.css = `${held.css ?? ""}\n${css}\n${held.rules.splice(0).join("\n")}`;
      held.withdraw?.();
      held.withdraw = adopt(held.css, held.roots);
    },

    async release() {
      if (!held) return;
      const { everything, offsets, undoings, withdraw, allowTransitions } = held;
      held = null;
      for (const undo of undoings.reverse()) undo();
      withdraw?.();
      for (const element of everything) element.removeAttribute(attribute);
      layOut();
      for (const [element, left, top] of offsets) element.scrollTo({ left, top, behavior: "instant" });
      allowTransitions();
      if (offsets.length) await nextFrame(); // in which the scroll events are sent
      tracker.isHeld = false;
    },

    async stop() {
      await tracker.release();
      tracker.watcher?.stop();
      for (const type of muted) removeEventListener(type, mute, true);
    },
  };
  return tracker;
}
