// Holds the page, notes what a DOM snapshot leaves out, and brings every box to rest: no transform, scroll or sticky
// offset. `kept` are the ids of the animations that the scene will play, whose values are lifted off.
(tracker, { kept, hasOverlayScrollbars }) => {
  const html = document.documentElement;
  const { everything } = tracker.hold();
  const { override } = tracker;

  const facts = {};
  const factsOf = (element, pseudo = "") => {
    const own = (facts[tracker.numberOf(element)] ??= {});
    return pseudo ? (own[pseudo] ??= {}) : own;
  };

  // Boxes off screen would have only a guessed size.
  const lazy = everything.filter((element) => getComputedStyle(element).contentVisibility === "auto");
  for (const element of lazy) override(element, "", { "content-visibility": "visible", contain: "content" });
  if (lazy.length) tracker.apply();

  // What a scroller holds is measured with its animations in place.
  const scrollOf = (element) => ({
    offset: [element.scrollLeft, element.scrollTop],
    size: [element.scrollWidth, element.scrollHeight],
  });
  const whileAnimated = new Map();
  for (const id of kept) {
    let above = tracker.watcher.animationOf(id).effect.target;
    for (; above && !whileAnimated.has(above); above = above.parentElement ?? above.parentNode.host) {
      whileAnimated.set(above, scrollOf(above));
    }
  }

  for (const id of kept) {
    const { effect } = tracker.watcher.animationOf(id);
    const { target, pseudoElement } = effect;
    const own = Object.assign(factsOf(target, pseudoElement), { isAnimated: true });
    const movesBox = (keyframe) => ["transform", "translate", "rotate", "scale"].some((name) => name in keyframe);
    own.isMoved ||= effect.getKeyframes().some(movesBox);
    const altersDecor = (keyframe) => Object.keys(keyframe).some((name) => /^(border|background|outline|width|height)/.test(name));
    if (effect.getKeyframes().some(altersDecor)) own.animatesDecor = true;
    effect.target = null;
    tracker.onRelease(() => (effect.target = target));
  }

  const facesAway = (element, pseudo, style) => {
    let matrix = new DOMMatrix(style.transform);
    for (let above = pseudo ? element : element.parentElement; above; above = above.parentElement) {
      const { transform, transformStyle } = getComputedStyle(above);
      if (transformStyle !== "preserve-3d") break;
      matrix = new DOMMatrix(transform).multiply(matrix);
    }
    return matrix.inverse().m33 < 0;
  };

  // Nothing is overridden until all has been read.
  const atRest = [];
  const noteBox = (element, pseudo, style) => {
    const note = (found) => Object.assign(factsOf(element, pseudo), found);
    const known = facts[tracker.numberOf(element)];
    const isMoved = (pseudo ? known?.[pseudo] : known)?.isMoved;
    const transforms = { translate: style.translate, rotate: style.rotate, scale: style.scale, transform: style.transform };
    if (isMoved || Object.values(transforms).some((value) => value !== "none")) {
      // An animation blends with the functions, and not with their product.
      if (isMoved && !pseudo) transforms.transform = String(element.computedStyleMap().get("transform"));
      note({ transforms, origin: style.transformOrigin });
      // Still a transform, so that it is still a containing block.
      atRest.push([element, pseudo, { transform: "translate(0)", translate: "none", rotate: "none", scale: "none" }]);
    }
    if (style.position === "sticky" || style.position === "relative") {
      const inset = [style.left, style.top, style.right, style.bottom];
      if (style.position === "sticky") atRest.push([element, pseudo, { inset: "auto" }]);
      if (style.position === "sticky" || inset.some((side) => side !== "0px")) note({ inset });
    }
    if (style.maskImage !== "none") {
      const names = ["image", "position", "size", "repeat", "origin", "clip", "composite", "mode"];
      note({ mask: Object.fromEntries(names.map((name) => [`mask-${name}`, style.getPropertyValue(`mask-${name}`)])) });
    }
    if (style.backfaceVisibility === "hidden" && facesAway(element, pseudo, style)) note({ isTurnedAway: true });
    if ((style.boxDecorationBreak ?? style.webkitBoxDecorationBreak) === "clone") note({ clonesLines: true });
    if (style.borderImageSource !== "none") note({ borderImage: style.borderImage });
    // A snapshot loses the lines that follow an ellipsis, so we add those ourselves.
    const isBlock = /^(block|inline-block|flow-root|list-item|table-cell|table-caption)$/.test(style.display);
    if (isBlock && style.textOverflow === "ellipsis" && style.overflowX !== "visible" && !element.matches("input, select")) {
      note({ hasEllipsis: true });
      atRest.push([element, pseudo, { "text-overflow": "clip" }]);
    }
    if (style.webkitLineClamp !== "none" && style.webkitBoxOrient === "vertical" && /flow-root|inline-block/.test(style.display)) {
      note({ lineClamp: Number(style.webkitLineClamp) });
      const { display, height } = style;
      atRest.push([element, pseudo, { "-webkit-line-clamp": "none", display, "min-height": height, "max-height": height }]);
    }
  };

  const scrolled = [];
  const scrollFacts = (element, bars) => ({ ...(whileAnimated.get(element) ?? scrollOf(element)), bars });
  // Without its transformed content a scroller might lose a scrollbar, and lay out wider.
  const keepBars = (element, [vertical, horizontal]) => {
    const overflow = (bar) => (bar ? "scroll" : "hidden");
    atRest.push([element, "", { overflow: `${overflow(horizontal)} ${overflow(vertical)}` }]);
  };

  const scroller = document.scrollingElement ?? html;
  // A phone zooms out to show a wide page, which enlarges its window but not what the page is laid out in.
  const size = hasOverlayScrollbars ? [scroller.clientWidth, scroller.clientHeight] : [innerWidth, innerHeight];
  const viewport = scrollFacts(scroller, [size[0] - scroller.clientWidth, size[1] - scroller.clientHeight]);
  if (hasOverlayScrollbars && viewport.size[1] <= innerHeight + 1) viewport.size[1] = Math.max(size[1], html.offsetHeight);
  const propagator = tracker.overflowPropagator();
  const { overflowX, overflowY } = getComputedStyle(propagator);
  viewport.overflow = [overflowX, overflowY];
  factsOf(propagator).propagatesOverflow = true;
  keepBars(propagator, viewport.bars);

  const focused = document.hasFocus() ? tracker.focusedElement() : null;

  const noteSelection = (field, own) => {
    // An email or number field keeps its selection to itself, but for the text.
    const start = field.selectionStart ?? (String(getSelection()) === field.value ? 0 : undefined);
    const ends = [start, field.selectionEnd ?? undefined].map((end) => [...field.value.slice(0, end)].length);
    own.isFocused = true;
    if (ends[0] < ends[1]) {
      const { color, backgroundColor } = getComputedStyle(field, "::selection");
      // A page that sets either colour loses the browser's other one too.
      const isStyled = backgroundColor !== "rgba(0, 0, 0, 0)" || color !== getComputedStyle(field).color;
      own.selection = isStyled ? { ends, color, background: backgroundColor } : { ends };
    } else if (!field.readOnly) own.caret = ends[1];
  };

  const noteField = (field) => {
    const placeholder = field.matches(":placeholder-shown") && getComputedStyle(field, "::placeholder");
    const own = Object.assign(factsOf(field), { type: field.type, value: field.value });
    if (placeholder) {
      const names = ["font-family", "font-size", "font-style", "font-weight", "letter-spacing", "opacity", "text-overflow", "text-transform"];
      own.placeholder = Object.fromEntries(names.map((name) => [name, placeholder.getPropertyValue(name)]));
      own.placeholder["-webkit-text-fill-color"] = placeholder.color;
    }
    if (field === focused) noteSelection(field, own);
    own.indent = parseFloat(getComputedStyle(field).textIndent);
    own.fieldScroll = [field.scrollLeft, field.scrollTop];
    own.showsEnd = field.scrollLeft > 0 && field.scrollLeft + field.clientWidth >= field.scrollWidth - 1;
  };

  const inlines = [];
  const inColumns = new Set();
  for (const element of everything) {
    const style = getComputedStyle(element);
    if (style.display === "none") continue;
    noteBox(element, "", style);
    for (const pseudo of ["::before", "::after"]) {
      const generated = getComputedStyle(element, pseudo);
      if (generated.content !== "none") noteBox(element, pseudo, generated);
    }
    if (style.display === "inline") inlines.push(element);
    else if (String(element.computedStyleMap().get("width")) !== "auto") factsOf(element).hasWidth = true;

    if (element.matches("input, textarea")) noteField(element);
    else if (element.matches("img")) factsOf(element).source = element.naturalWidth ? element.currentSrc : "";
    else if (element !== propagator && element !== html && /auto|scroll|hidden/.test(style.overflowX)) {
      const borders = (...sides) => sides.reduce((sum, side) => sum + parseFloat(style[`border${side}Width`]), 0);
      const bars = [
        element.offsetWidth - element.clientWidth - borders("Left", "Right"),
        element.offsetHeight - element.clientHeight - borders("Top", "Bottom"),
      ].map((bar) => (bar > 2 ? Math.round(bar) : 0));
      factsOf(element).scroll = { ...scrollFacts(element, bars), overflow: [style.overflowX, style.overflowY] };
      keepBars(element, bars);
      scrolled.push(element);
    }
    if (tracker.revisions.has(element)) factsOf(element).revision = tracker.revisions.get(element);
    if (element.matches(":modal, :popover-open")) {
      const { backgroundColor, backdropFilter } = getComputedStyle(element, "::backdrop");
      factsOf(element).backdrop = { "background-color": backgroundColor, "backdrop-filter": backdropFilter };
    }
    if (style.columnCount !== "auto" || style.columnWidth !== "auto" || inColumns.has(element.parentElement)) {
      inColumns.add(element);
    }
  }

  const probe = document.createElement("compositor-probe");
  probe.style.cssText = `display: none !important; color: Canvas !important;
    background-color: Highlight !important; outline-color: HighlightText !important`;
  probe.setAttribute(`${tracker.attribute}-document`, tracker.documentNumber);
  html.append(probe);
  tracker.onRelease(() => probe.remove());
  const canvas = getComputedStyle(probe).color;
  for (const { selection } of Object.values(facts)) {
    if (selection && !selection.color) {
      const { outlineColor, backgroundColor } = getComputedStyle(probe);
      Object.assign(selection, { color: outlineColor, background: backgroundColor });
    }
  }

  for (const each of atRest) override(...each);
  tracker.apply();
  for (const element of [window, ...scrolled]) element.scrollTo({ left: 0, top: 0, behavior: "instant" });
  viewport.restingLeft = scrollX; // a phone that has zoomed out cannot scroll a right-to-left page back to 0

  const edges = ({ x, y, width, height }) => [x, y, width, height];
  for (const element of inlines) {
    const rects = element.getClientRects();
    if (rects.length > 1) factsOf(element).lines = [...rects].map(edges);
  }
  // A snapshot puts all the text of a box in the first of its columns.
  for (const element of inColumns) {
    const texts = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
    factsOf(element).textRects = texts.flatMap((text) => {
      const range = new Range();
      range.selectNode(text);
      return [...range.getClientRects()].map(edges);
    });
  }
  if (focused?.isContentEditable && getSelection().focusNode) {
    const range = new Range();
    range.setStart(getSelection().focusNode, getSelection().focusOffset);
    factsOf(focused).caretRect = [...range.getClientRects()].map(edges)[0] ?? null;
  }

  const fontFaces = [...document.fonts].filter(({ status }) => status === "loaded").map((face) => ({
    fontFamily: face.family, fontStyle: face.style, fontWeight: face.weight, fontStretch: face.stretch,
    unicodeRange: face.unicodeRange, sizeAdjust: face.sizeAdjust ?? "100%",
  }));

  return { tracker, probe, json: JSON.stringify({ facts, viewport, size, canvas, fontFaces }) };
}
