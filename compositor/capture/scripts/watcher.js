// Gives the tracker a watcher, which moves the document's animations on by hand, and says what has changed and when.
// The document's own timeline must be stopped. `now` is the recording's time, in ms.
(tracker, { now, rewindsSvg }) => {
  const STILLS = "svg, input, select, progress, meter";
  const SMIL = "animate, animateTransform, animateMotion, set";
  const OBSERVED = {
    subtree: true, childList: true, attributes: true, attributeOldValue: true,
    characterData: true, characterDataOldValue: true,
  };
  const origin = performance.now() - now;
  const clock = () => performance.now() - origin;
  const parentOf = (node) => node.parentElement ?? node.parentNode?.host;
  const undoings = [];

  // A touch is one cause of change to one element since the last tick.
  let touches = new Map();
  let lastTouched = new Map();
  const redraw = (element) => tracker.revisions.set(element, (tracker.revisions.get(element) ?? 0) + 1);
  const touch = (element, source, properties, { pseudo = "", at = clock(), ...rest } = {}) => {
    lastTouched.set(element, at);
    if (element.ownerSVGElement) {
      while (element.ownerSVGElement) element = element.ownerSVGElement;
      redraw(element);
      rest.isPicture = true;
    }
    const number = tracker.numberOf(element);
    const key = `${number}${pseudo} ${source}`;
    const known = touches.get(key)?.properties ?? [];
    touches.set(key, { number, pseudo, source, at, properties: [...new Set([...known, ...properties])], ...rest });
  };
  const restyle = (element, source, properties) => {
    for (const still of [element, ...element.querySelectorAll(STILLS)]) if (still.matches(STILLS)) redraw(still);
    touch(element, source, properties);
  };

  const scratch = document.createElement("div").style;
  const noteAttribute = (element, name, old) => {
    if (name.startsWith(tracker.attribute) || element.getAttribute(name) === old) return;
    if (name === "style") {
      if (tracker.isHeld) return;
      scratch.cssText = old ?? "";
      const differs = (property) => scratch.getPropertyValue(property) !== element.style.getPropertyValue(property);
      return touch(element, "script", [...new Set([...scratch, ...element.style])].filter(differs));
    }
    if (name === "class") {
      const before = new Set(old?.split(/\s+/));
      for (const each of before) if (!element.classList.contains(each)) tracker.toggledClasses.add(each);
      for (const each of element.classList) if (!before.has(each)) tracker.toggledClasses.add(each);
    }
    restyle(element, "script", [element.ownerSVGElement && name !== "class" ? name : `[${name}]`]);
  };
  const noteChildren = (parent, added, removed) => {
    const isOwn = (node) => node.nodeType === Node.ELEMENT_NODE && node.localName !== "compositor-probe";
    const elements = [...added, ...removed].filter(isOwn);
    const hasText = [...added, ...removed].some((node) => node.nodeType === Node.TEXT_NODE);
    for (const element of added) if (isOwn(element)) tracker.latecomers.add(element);
    isSurveyed &&= !elements.length;
    if (parent.matches("html, body") && elements.length) { // naming the body would say nothing
      for (const element of elements) touch(element, "script", ["presence"]);
    } else if (elements.length || hasText) {
      touch(parent, "script", [elements.length ? "children" : "text"]);
    }
  };
  const noteMutations = (records) => {
    for (const { type, target, attributeName, oldValue, addedNodes, removedNodes } of records) {
      const element = type === "characterData" ? parentOf(target) : (target.host ?? target);
      if (!(element instanceof Element) || element.closest("compositor-probe, title, script")) continue;
      if (element.matches("head, style, link")) restyle(document.documentElement, "script", ["style sheet"]);
      else if (type === "attributes") noteAttribute(element, attributeName, oldValue);
      else if (type === "childList") noteChildren(element, addedNodes, removedNodes);
      else if (target.data !== oldValue) touch(element, "script", ["text"]);
    }
  };
  const observer = new MutationObserver(noteMutations);
  undoings.push(() => observer.disconnect());

  // Drawing on a canvas changes no node.
  for (const kind of [CanvasRenderingContext2D, WebGLRenderingContext, WebGL2RenderingContext, ImageBitmapRenderingContext]) {
    const draws = /^((fill|stroke)(Rect|Text)?|clear(Rect)?|reset|putImageData|transferFromImageBitmap|draw(Image|Arrays|Elements).*)$/;
    for (const name of Object.getOwnPropertyNames(kind.prototype).filter((each) => draws.test(each))) {
      const real = kind.prototype[name];
      kind.prototype[name] = function (...parameters) {
        drawnOn.set(this.canvas, clock());
        return real.apply(this, parameters);
      };
      undoings.push(() => (kind.prototype[name] = real));
    }
  }
  const drawnOn = new Map();

  // Nor does scrolling, or filling in a field.
  let isSurveyed = false;
  let roots, scrollers, fields, drawings;
  const states = new WeakMap();
  const drawingStarts = new Map();
  const resurvey = () => {
    const found = tracker.survey();
    roots = found.roots;
    for (const root of roots) observer.observe(root, OBSERVED);
    const mayScroll = (element) => /auto|scroll|hidden/.test(getComputedStyle(element).overflowX);
    scrollers = [document.documentElement, ...found.everything.filter(mayScroll)];
    fields = found.everything.filter((element) => element.matches("input, textarea, select"));
    drawings = found.everything.filter((element) => element instanceof SVGSVGElement && element.querySelector(SMIL));
    isSurveyed = true;
  };
  const hasChanged = (element, aspect, state) => {
    const known = states.get(element) ?? states.set(element, {}).get(element);
    const old = known[aspect];
    known[aspect] = state;
    return old !== undefined && old !== state;
  };
  const poll = () => {
    for (const element of scrollers) {
      const scroller = element === document.documentElement ? (document.scrollingElement ?? element) : element;
      if (hasChanged(element, "scroll", `${scroller.scrollLeft} ${scroller.scrollTop}`)) touch(element, "scroll", []);
    }
    for (const field of fields) {
      if (hasChanged(field, "value", `${field.checked} ${field.selectionEnd} ${field.value}`)) restyle(field, "input", ["text"]);
    }
    for (const [canvas, at] of drawnOn) {
      if (!canvas.isConnected) continue;
      redraw(canvas);
      touch(canvas, "script", ["drawing"], { at, isPicture: true });
    }
    drawnOn.clear();
  };
  const stepDrawings = () => {
    for (const svg of drawings) {
      if (!drawingStarts.has(svg)) {
        const isPaused = svg.animationsPaused();
        drawingStarts.set(svg, isPaused ? null : now - (rewindsSvg ? 0 : svg.getCurrentTime() * 1000));
        svg.pauseAnimations();
        if (!isPaused) undoings.push(() => svg.unpauseAnimations());
      }
      if (drawingStarts.get(svg) === null) continue;
      svg.setCurrentTime((now - drawingStarts.get(svg)) / 1000);
      const parts = [...svg.querySelectorAll(SMIL)];
      const isEndless = parts.some((part) => part.matches("[repeatCount=indefinite], [repeatDur=indefinite], [begin*='.end']"));
      redraw(svg);
      touch(svg, "SVG animation", parts.map((part) => part.getAttribute("attributeName") ?? "motion"), { isEndless, isPicture: true });
    }
  };

  // Animations
  const byId = [];
  const known = new Map();
  let playing = [];
  const isTimed = (animation) => animation.timeline instanceof DocumentTimeline;
  const hyphenated = (name) => (name.startsWith("--") ? name : name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`));
  const keyframesOf = (effect) => effect.getKeyframes().map(({ offset, computedOffset, easing, composite, ...values }) => ({
    offset: computedOffset, easing, composite,
    values: Object.fromEntries(Object.entries(values).map(([name, value]) => [hyphenated(name), value])),
  }));
  // A shorthand in a keyframe also sets longhands that never change.
  const changedBy = (keyframes) => [...new Set(keyframes.flatMap(({ values }) => Object.keys(values)))].filter((name) => {
    const own = keyframes.filter(({ values }) => name in values);
    return own[0].offset > 0 || own.at(-1).offset < 1 || own.some(({ values }) => values[name] !== own[0].values[name]);
  });
  const nameOf = (animation) => animation.animationName ?? animation.id;
  const touchBy = (animation, at) => {
    const { target, pseudo, properties } = known.get(animation);
    const source = animation instanceof CSSTransition ? "transition" : "animation";
    const isEndless = animation.effect?.getTiming().iterations === Infinity;
    touch(target, source, properties, { pseudo, at, isEndless, name: nameOf(animation) });
  };
  // It began with the last change to its element or an ancestor, if there was one in this tick.
  const startOf = (target) => {
    for (let element = target; element; element = parentOf(element)) {
      if (lastTouched.has(element)) return lastTouched.get(element);
    }
    return now;
  };

  // Returns whether an event may be due.
  const stepAnimations = (elapsed) => {
    const current = roots.flatMap((root) => root.getAnimations());
    let hasEvents = false;
    for (const animation of new Set([...playing, ...current])) {
      let state = known.get(animation);
      let span = elapsed;
      if (!state) {
        const { target, pseudoElement } = animation.effect;
        const properties = changedBy(keyframesOf(animation.effect));
        state = { id: byId.push(animation) - 1, target, pseudo: pseudoElement ?? "", properties };
        known.set(animation, state);
        span = now - startOf(target);
      }
      const { playbackRate, playState } = animation;
      const isRunning = playState === "running" && isTimed(animation);
      const start = isRunning ? now - span - animation.currentTime / playbackRate : Number(animation.currentTime);
      if (isRunning && span) animation.currentTime += span * playbackRate;

      const { progress, currentIteration, duration, delay, endTime } = animation.effect?.getComputedTiming() ?? {};
      const hasEnded = isRunning && animation.playState === "finished";
      const course = [playState, playbackRate, Math.round(start * 100), duration, delay, endTime].join();
      if (hasEnded) touchBy(animation, Math.max(now - span, Math.min(now, start + endTime / playbackRate)));
      else if (course !== state.course && !(state.hasEnded && playState === "finished")) {
        touchBy(animation, state.course === undefined ? now - span : startOf(state.target));
      }
      if (!state.isKept && progress !== undefined) {
        const style = getComputedStyle(state.target, state.pseudo);
        const values = state.properties.map((name) => style.getPropertyValue(name)).join();
        if (state.values !== undefined && values !== state.values) touchBy(animation, now);
        state.values = values;
      }
      hasEvents ||= currentIteration !== state.iteration;
      Object.assign(state, { course, hasEnded, iteration: currentIteration });
    }
    playing = current;
    return hasEvents;
  };

  const takeTouches = () => {
    noteMutations(observer.takeRecords());
    const taken = [...touches.values()];
    touches = new Map();
    lastTouched = new Map();
    return taken;
  };

  tracker.watcher = {
    keyframesOf, changedBy, nameOf, isTimed,
    animationOf: (id) => byId[id],
    current: () => roots.flatMap((root) => root.getAnimations()).filter((each) => known.has(each)).map((each) => [known.get(each).id, each]),
    keep(ids) {
      const kept = new Set(ids);
      for (const state of known.values()) state.isKept = kept.has(state.id);
    },
    act: (element, source) => restyle(element, source, []),

    // The page's timers have run up to `time`.
    async tick(time) {
      const elapsed = time - now;
      now = time;
      noteMutations(observer.takeRecords());
      if (!isSurveyed) resurvey();
      poll();
      stepDrawings();
      if (stepAnimations(elapsed) || touches.size) {
        await tracker.nextFrame(); // the page's listeners and observers have their turn
        lastTouched = new Map();
        stepAnimations(0);
      }
      return JSON.stringify(takeTouches());
    },

    stop() {
      for (const undo of undoings) undo();
    },
  };
}
