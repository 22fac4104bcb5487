// Describes the document's animations as they are now, so that those which a scene can play can be kept.
({ watcher, numberOf }) => {
  const BOX = ["left", "top", "width", "height"];
  const MOST_SAMPLES = 300;
  const px = (...values) => values.reduce((sum, value) => sum + parseFloat(value), 0);

  const hasGenerated = (element) => ["::before", "::after"].some((pseudo) => getComputedStyle(element, pseudo).content !== "none");
  const isBare = (element, pseudo) => Boolean(pseudo) || !(element.children.length || element.shadowRoot || hasGenerated(element));

  // The border box, from the containing block if it is out of the flow. Also all else that a layout could have moved.
  const measure = (element, pseudo) => {
    const style = getComputedStyle(element, pseudo);
    const edges = (...sides) => (style.boxSizing === "border-box" ? [] : sides)
      .flatMap((side) => [style[`padding${side}`], style[`border${side}Width`]]);
    const isOutOfFlow = /absolute|fixed/.test(style.position);
    const neighbours = isOutOfFlow ? [] : [element.parentElement, ...(element.parentElement?.children ?? [])];
    const placeOf = (each) => [each.offsetLeft, each.offsetTop, ...(each === element ? [] : [each.offsetWidth, each.offsetHeight])];
    return {
      left: px(style.left, isOutOfFlow ? style.marginLeft : 0),
      top: px(style.top, isOutOfFlow ? style.marginTop : 0),
      width: px(style.width, ...edges("Left", "Right")),
      height: px(style.height, ...edges("Top", "Bottom")),
      around: style.position === "relative" && !pseudo ? "" : neighbours.filter(Boolean).flatMap(placeOf).join(),
      flow: neighbours.filter((each) => each && each !== element).flatMap(placeOf).join(),
    };
  };

  // A scene has each box where the browser put it, so it can play a layout only if nothing but that box is affected.
  // Returns its lengths at each keyframe, or null.
  const boxKeyframes = (animation, keyframes, names) => {
    const { target, pseudoElement } = animation.effect;
    const style = getComputedStyle(target, pseudoElement);
    const isResized = names.includes("width") || names.includes("height");
    const isEmpty = pseudoElement ? style.content === '""' : isBare(target, "") && !target.textContent.trim();
    const isOutOfFlow = /absolute|fixed/.test(style.position);
    if (isResized ? !isEmpty || !/block|flex/.test(style.display) : !isOutOfFlow && style.position !== "relative") return null;
    if (pseudoElement && !isOutOfFlow) return null;
    if (isResized && !isOutOfFlow && (style.position !== "static" || style.direction !== "ltr")) return null;
    if (target.matches("img, svg, canvas, video, iframe, input, select, textarea, progress, meter") && isResized) return null;
    const own = keyframes.filter(({ values }) => names.some((name) => name in values));
    if (own[0].offset > 0 || own.at(-1).offset < 1 || own.some(({ values }) => !names.every((name) => name in values))) return null;

    const between = (from, to, share) => {
      const pick = ({ values }) => Object.fromEntries(names.map((name) => [name, values[name]]));
      const trial = target.animate([pick(from), pick(to)], { duration: 1, fill: "both", pseudoElement });
      trial.pause();
      trial.currentTime = share;
      const box = measure(target, pseudoElement);
      trial.cancel();
      return box;
    };
    const boxes = own.map((keyframe) => between(keyframe, keyframe, 0));
    const isSteady = (box) => box.around === boxes[0].around && box.flow === boxes[0].flow
      && BOX.every((name) => (names.includes(name) ? Number.isFinite(box[name]) : !(Math.abs(box[name] - boxes[0][name]) > 0.1)));
    const isLinear = (keyframe, at) => at === 0 || [0.1, 0.5, 0.9].every((share) => {
      const box = between(own[at - 1], keyframe, share);
      return isSteady(box) && names.every((name) => Math.abs(box[name] - boxes[at - 1][name] * (1 - share) - boxes[at][name] * share) < 0.1);
    });
    if (!boxes.every(isSteady) || !own.every(isLinear)) return null;
    own.forEach(({ values }, at) => names.forEach((name) => (values[name] = `${boxes[at][name]}px`)));
    return keyframes;
  };

  // A turn out of the page's plane has no keyframes in a scene, so it gets one for each tick, with the browser's values.
  const leavesPlane = ({ values }) => /rotate[XY]|perspective|matrix3d|rotate3d\((?!0, 0, 1,)/.test(values.transform ?? "");
  const sampled = ({ effect }, names) => {
    const { duration, easing } = effect.getComputedTiming();
    const count = Math.max(2, Math.min(MOST_SAMPLES, Math.round(duration * 0.06)));
    const options = { duration: count, easing, fill: "both", pseudoElement: effect.pseudoElement };
    const trial = effect.target.animate(effect.getKeyframes(), options);
    const style = getComputedStyle(effect.target, effect.pseudoElement);
    trial.pause();
    const keyframes = Array.from({ length: count + 1 }, (_, step) => {
      trial.currentTime = step;
      const values = Object.fromEntries(names.map((name) => [name, style.getPropertyValue(name)]));
      return { offset: step / count, easing: "linear", composite: "auto", values };
    });
    trial.cancel();
    return keyframes;
  };

  return JSON.stringify(watcher.current().map(([state, animation]) => {
    const { target, pseudoElement } = animation.effect;
    const style = getComputedStyle(target, pseudoElement);
    let keyframes = watcher.keyframesOf(animation.effect);
    const changed = [...watcher.changedBy(keyframes), ...state.custom];
    const lengths = changed.filter((name) => BOX.includes(name));
    const { iterations, ...timing } = { ...animation.effect.getTiming(), duration: animation.effect.getComputedTiming().duration };
    const isFlattened = keyframes.some(leavesPlane) && !lengths.length && watcher.isTimed(animation);
    if (isFlattened) {
      keyframes = state.sampled ??= sampled(animation, changed);
      timing.easing = "linear";
    }
    const usesColor = px(style.borderTopWidth, style.borderRightWidth, style.borderBottomWidth, style.borderLeftWidth) > 0
      || style.boxShadow !== "none" || style.outlineStyle !== "none" || style.textDecorationLine !== "none";
    return {
      id: state.id,
      keyframes, changed, timing, isFlattened,
      iterations: iterations === Infinity ? null : iterations,
      number: numberOf(target),
      pseudo: pseudoElement ?? "",
      isInline: style.display === "inline" && (Boolean(pseudoElement) || !target.matches("img, svg, canvas, video, iframe")),
      tag: target.ownerSVGElement ? "svg *" : target.localName,
      name: animation.transitionProperty ? `transition-of-${animation.transitionProperty}` : watcher.nameOf(animation),
      isTimed: watcher.isTimed(animation),
      isPaused: animation.playState === "paused",
      isFinished: animation.playState === "finished",
      rate: animation.playbackRate,
      time: Number(animation.currentTime),
      composite: animation.effect.composite,
      hasOnlyText: isBare(target, pseudoElement) && !usesColor && style.webkitTextFillColor === style.color,
      hasOwnLayout: lengths.length > 0 && boxKeyframes(animation, keyframes, lengths) !== null,
    };
  }));
}
