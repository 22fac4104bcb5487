// Notes what a DOM snapshot leaves out, and then brings every box to rest: no transform, scroll or sticky offset.
// Each element with facts gets an attribute that holds their index.
([attribute, documentNumber]) => {
  const html = document.documentElement;
  const roots = [document];
  const everything = [];
  for (const root of roots) {
    for (const element of root.querySelectorAll("*")) {
      if (element.shadowRoot) roots.push(element.shadowRoot);
      if (!element.ownerSVGElement) everything.push(element);
    }
  }

  const elements = [];
  const facts = [];
  const indices = new Map();
  const factsOf = (element) => {
    if (!indices.has(element)) {
      indices.set(element, facts.length);
      elements.push(element);
      facts.push({});
    }
    return facts[indices.get(element)];
  };
  const rules = ["*, ::before, ::after { transition: none !important; scroll-snap-type: none !important }"];
  const override = (element, pseudo, declarations) => {
    factsOf(element);
    const body = declarations.map((declaration) => `${declaration} !important`).join(";");
    rules.push(`[${attribute}="${indices.get(element)}"]${pseudo} { ${body} }`);
  };
  const inlineOverrides = [];

  const transformOf = (style) => {
    const steps = [];
    const words = (value) => value.match(/calc\(.*?\)|\S+/g);
    if (style.translate !== "none") steps.push(`translate(${words(style.translate).slice(0, 2).join(", ")})`);
    if (style.rotate !== "none") steps.push(`rotate(${style.rotate})`);
    if (style.scale !== "none") steps.push(`scale(${words(style.scale).slice(0, 2).join(", ")})`);
    if (style.transform !== "none") steps.push(style.transform);
    return steps.join(" ");
  };

  const noteBox = (element, pseudo, style) => {
    const note = (found) => {
      const own = factsOf(element);
      Object.assign(pseudo ? (own[pseudo] ??= {}) : own, found);
    };
    const transform = transformOf(style);
    if (transform) {
      note({ transform, origin: style.transformOrigin });
      // Still a transform, so that it is still a containing block.
      const identity = ["transform: translate(0)", "translate: none", "rotate: none", "scale: none"];
      override(element, pseudo, identity);
      if (!pseudo && element.style?.transform) inlineOverrides.push([element, "transform", "translate(0)"]);
    }
    if (style.position === "sticky" || style.position === "relative") {
      const inset = [style.left, style.top, style.right, style.bottom];
      if (style.position === "sticky") override(element, pseudo, ["inset: auto"]);
      if (style.position === "sticky" || inset.some((side) => side !== "0px")) note({ inset });
    }
    if (style.maskImage !== "none") {
      const names = ["image", "position", "size", "repeat", "origin", "clip", "composite", "mode"];
      note({ mask: Object.fromEntries(names.map((name) => [`mask-${name}`, style.getPropertyValue(`mask-${name}`)])) });
    }
  };

  const scrolled = [];
  const scrollFacts = (element, bars) => ({
    offset: [element.scrollLeft, element.scrollTop],
    size: [element.scrollWidth, element.scrollHeight],
    bars,
  });
  // Without its transformed content a scroller might lose a scrollbar, and lay out wider.
  const keepBars = (element, [vertical, horizontal]) => {
    const overflow = (bar) => (bar ? "scroll" : "hidden");
    override(element, "", [`overflow: ${overflow(horizontal)} ${overflow(vertical)}`]);
  };

  const scroller = document.scrollingElement ?? html;
  const viewport = scrollFacts(scroller, [innerWidth - scroller.clientWidth, innerHeight - scroller.clientHeight]);
  const spills = (style) => style.overflowX === "visible" && style.overflowY === "visible";
  const governor = spills(getComputedStyle(html)) && document.body ? document.body : html;
  const { overflowX, overflowY } = getComputedStyle(governor);
  viewport.overflow = [overflowX, overflowY];
  factsOf(governor).governsViewport = true;
  keepBars(governor, viewport.bars);

  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  if (!document.hasFocus()) focused = null;

  const noteField = (field) => {
    const placeholder = field.matches(":placeholder-shown") && getComputedStyle(field, "::placeholder");
    const own = Object.assign(factsOf(field), { type: field.type, value: field.value });
    if (placeholder) own.placeholderColor = placeholder.color;
    if (field === focused && !field.readOnly) {
      own.caret = [...field.value.slice(0, field.selectionEnd ?? undefined)].length;
    }
    own.fieldScroll = [field.scrollLeft, field.scrollTop];
  };

  const mayBeStill = "svg, canvas, video, audio, iframe, frame, object, embed, select, progress, meter";
  const inlines = [];
  const inColumns = new Set();
  for (const element of everything) {
    element.removeAttribute(attribute);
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
    else if (element !== governor && element !== html && /auto|scroll|hidden/.test(style.overflowX)) {
      const frame = (...sides) => sides.reduce((sum, side) => sum + parseFloat(style[`border${side}Width`]), 0);
      const bars = [
        element.offsetWidth - element.clientWidth - frame("Left", "Right"),
        element.offsetHeight - element.clientHeight - frame("Top", "Bottom"),
      ].map((bar) => (bar > 2 ? Math.round(bar) : 0));
      factsOf(element).scroll = { ...scrollFacts(element, bars), overflow: [style.overflowX, style.overflowY] };
      keepBars(element, bars);
      scrolled.push(element);
    }
    if (element.matches(mayBeStill)) factsOf(element);
    if (element.matches(":modal, :popover-open")) {
      const { backgroundColor, backdropFilter } = getComputedStyle(element, "::backdrop");
      factsOf(element).backdrop = { "background-color": backgroundColor, "backdrop-filter": backdropFilter };
    }
    if (style.columnCount !== "auto" || style.columnWidth !== "auto" || inColumns.has(element.parentElement)) {
      inColumns.add(element);
    }
  }

  const probe = document.createElement("compositor-probe");
  probe.style.cssText = "display: none !important; color: Canvas !important";
  probe.setAttribute(`${attribute}-document`, documentNumber);
  html.append(probe);
  const canvas = getComputedStyle(probe).color;

  elements.forEach((element, index) => element.setAttribute(attribute, index));
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(`@layer { ${rules.join("\n")} }`); // important rules in a layer beat those outside
  for (const root of roots) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  for (const [element, name, value] of inlineOverrides) element.style.setProperty(name, value, "important");
  for (const element of [window, ...scrolled]) element.scrollTo({ left: 0, top: 0, behavior: "instant" });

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
  elements.forEach((element, index) => element.hasAttribute(attribute) || element.setAttribute(attribute, index));

  const size = [innerWidth, innerHeight];
  return { elements, roots, probe, standIns: [], json: JSON.stringify({ facts, viewport, size, canvas }) };
}
