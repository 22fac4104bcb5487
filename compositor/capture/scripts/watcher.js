// Gives the tracker a watcher, which moves the document's animations on by hand, and says what has changed.
// The document's own timeline must be stopped. `now` is the page's time, in ms. As in a browser, what a timer does
// shows at the next tick, and the animations that it sets off start then.
(tracker, { now, rewindsSvg }) => {
  const STILLS = "svg, input, select, progress, meter";
  const SMIL = "animate, animateTransform, animateMotion, set";
  const OBSERVED = {
    subtree: true, childList: true, attributes: true, attributeOldValue: true,
    characterData: true, characterDataOldValue: true,
  };
  const parentOf = (node) => node.parentElement ?? node.parentNode?.host;
  const undoings = [];

  // A touch is one cause of change to one element since the last tick.
  let touches = new Map();
  const redraw = (element) => tracker.revisions.set(element, (tracker.revisions.get(element) ?? 0) + 1);
  const touch = (element, source, properties, { pseudo = "", ...rest } = {}) => {
    if (element.ownerSVGElement) {
      while (element.ownerSVGElement) element = element.ownerSVGElement;
      redraw(element);
      rest.isPicture = true;
    }
    const number = tracker.numberOf(element);
    const key = `${number}${pseudo} ${source}`;
    const known = touches.get(key)?.properties ?? [];
    touches.set(key, { number, pseudo, source, properties: [...new Set([...known, ...properties])], ...rest });
  };
  const restyle = (element, source, properties) => {
    for (const still of [element, ...element.querySelectorAll(STILLS)]) if (still.matches(STILLS)) redraw(still);
    touch(element, source, properties);
  };

  const scratch = document.createElement("div").style;
  const noteAttribute = (element, name, old) => {
    if (element.getAttribute(name) === old) return;
    if (name === "style") {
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
      if (attributeName?.startsWith(tracker.attribute) || (attributeName === "style" && tracker.isHeld)) continue;
      if (element.matches("head, style, link")) restyle(document.documentElement, "script", ["style sheet"]);
      else if (type === "attributes") noteAttribute(element, attributeName, oldValue);
      else if (type === "childList") noteChildren(element, addedNodes, removedNodes);
      else if (target.data !== oldValue) touch(element, "script", ["text"]);
    }
  };
  const observer = new MutationObserver(noteMutations);
  undoings.push(() => observer.disconnect());

  // Drawing on a canvas changes no node.
  const drawnOn = new Set();
  for (const kind of [CanvasRenderingContext2D, WebGLRenderingContext, WebGL2RenderingContext, ImageBitmapRenderingContext]) {
    const draws = /^((fill|stroke)(Rect|Text)?|clear(Rect)?|reset|putImageData|transferFromImageBitmap|draw(Image|Arrays|Elements).*)$/;
    for (const name of Object.getOwnPropertyNames(kind.prototype).filter((each) => draws.test(each))) {
      const real = kind.prototype[name];
      kind.prototype[name] = function (...parameters) {
        drawnOn.add(this.canvas);
        return real.apply(this, parameters);
      };
      undoings.push(() => (kind.prototype[name] = real));
    }
  }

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
      if (hasChanged(field, "value", `${field.checked} ${field.selectionStart} ${field.selectionEnd} ${field.value}`)) restyle(field, "input", ["text"]);
    }
    for (const canvas of drawnOn) {
      if (!canvas.isConnected) continue;
      redraw(canvas);
      touch(canvas, "script", ["drawing"], { isPicture: true });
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
  let stoppedAt;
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
  const touchBy = (animation) => {
    const { target, pseudo, properties } = known.get(animation);
    const source = animation instanceof CSSTransition ? "transition" : "animation";
    const isEndless = animation.effect?.getTiming().iterations === Infinity;
    touch(target, source, properties, { pseudo, isEndless, name: nameOf(animation) });
  };
  // The browser leaves these out of the keyframes of a CSS animation, so they are found by trying it.
  const customPropertiesOf = (animation) => {
    if (!(animation instanceof CSSAnimation && isTimed(animation))) return [];
    const { target, pseudoElement } = animation.effect;
    const style = getComputedStyle(target, pseudoElement);
    const names = [...style].filter((name) => name.startsWith("--"));
    const { delay, duration } = animation.effect.getTiming();
    const { currentTime } = animation;
    const [first, ...others] = (names.length ? [0.01, 0.37, 0.93] : []).map((share) => {
      animation.currentTime = delay + duration * share;
      return names.map((name) => style.getPropertyValue(name));
    });
    animation.currentTime = currentTime;
    return names.filter((_, at) => others.some((values) => values[at] !== first[at]));
  };

  // Returns whether an event may be due.
  const stepAnimations = (elapsed) => {
    const current = roots.flatMap((root) => root.getAnimations());
    let hasEvents = false;
    for (const animation of new Set([...playing, ...current])) {
      let state = known.get(animation);
      const span = state ? elapsed : 0;
      if (!state) {
        const { target, pseudoElement } = animation.effect;
        const custom = customPropertiesOf(animation);
        const properties = [...changedBy(keyframesOf(animation.effect)), ...custom];
        state = { id: byId.push(animation) - 1, target, pseudo: pseudoElement ?? "", properties, custom };
        known.set(animation, state);
      }
      const { playbackRate, playState } = animation;
      const isRunning = playState === "running" && isTimed(animation);
      const start = isRunning ? now - span - animation.currentTime / playbackRate : Number(animation.currentTime);
      if (isRunning && span) animation.currentTime += span * playbackRate;

      const { currentIteration, duration, delay, endTime } = animation.effect?.getComputedTiming() ?? {};
      const hasEnded = isRunning && animation.playState === "finished";
      const course = [playState, playbackRate, Math.round(start + 0.25), duration, delay, endTime].join();
      if (hasEnded || (course !== state.course && !(state.hasEnded && playState === "finished"))) touchBy(animation);
      if (!state.isKept) {
        const style = getComputedStyle(state.target, state.pseudo);
        const values = state.properties.map((name) => style.getPropertyValue(name)).join();
        if (state.values !== undefined && values !== state.values) touchBy(animation);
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
    return taken;
  };

  tracker.watcher = {
    keyframesOf, changedBy, nameOf, isTimed,
    animationOf: (id) => byId[id],
    current: () => roots.flatMap((root) => root.getAnimations()).filter((each) => known.has(each)).map((each) => [known.get(each), each]),
    keep(ids) {
      const kept = new Set(ids);
      for (const state of known.values()) state.isKept = kept.has(state.id);
    },
    act: (element, source) => restyle(element, source, []),

    // The page's timers have run up to `time`.
    async tick(time) {
      const elapsed = time - now;
      now = time;
      stoppedAt ??= document.timeline.currentTime;
      tracker.watcher.hasSlipped ||= Math.abs(document.timeline.currentTime - stoppedAt) > 1;
      noteMutations(observer.takeRecords());
      if (!isSurveyed) resurvey();
      poll();
      stepDrawings();
      if (stepAnimations(elapsed) || touches.size) {
        await tracker.nextFrame(); // the page's listeners and observers have their turn
        stepAnimations(0);
      }
      return JSON.stringify(takeTouches());
    },

    stop() {
      for (const undo of undoings) undo();
    },
  };
}
