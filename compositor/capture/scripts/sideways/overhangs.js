// Gives the tracker `gaugeOf(scroller, isPhone)`, which finds what hangs over the far edge of an element or, for null, the page.
// Places are measured along the way that it scrolls, so "end" is the right in LTR and the left in RTL.
(tracker) => {
  const SLACK = 0.49; // a scroll width is rounded
  const PSEUDOS = ["::before", "::after"];
  const html = document.documentElement;

  const styles = new Map(["", ...PSEUDOS].map((pseudo) => [pseudo, new WeakMap()]));
  const styleOf = (element, pseudo = "") => {
    const known = styles.get(pseudo);
    return known.get(element) ?? known.set(element, getComputedStyle(element, pseudo)).get(element);
  };
  const px = (style, ...names) => names.reduce((sum, name) => sum + (parseFloat(style.getPropertyValue(name)) || 0), 0);
  const borderAndPaddingOf = (style) =>
    px(style, "padding-left", "padding-right", "border-left-width", "border-right-width");
  const { parentOf } = tracker;
  const isReplaced = (element) =>
    element.matches("img, svg, video, audio, canvas, iframe, embed, object, input, select, textarea, progress, meter");
  const childrenOf = (element) => {
    if (isReplaced(element)) return [];
    const assigned = element.assignedNodes?.() ?? [];
    const nodes = assigned.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
    return nodes.filter((node) => node instanceof Element || (node instanceof Text && /\S/.test(node.data)));
  };
  const ancestorsOf = (node) => {
    const found = [];
    for (let above = parentOf(node); above; above = parentOf(above)) found.push(above);
    return found;
  };
  const pseudosOf = (element) =>
    (isReplaced(element) ? [] : PSEUDOS).filter((pseudo) => {
      const style = styleOf(element, pseudo);
      return style.content !== "none" && style.display !== "none";
    });
  const range = new Range();
  const rectOf = (node) =>
    (node instanceof Text ? (range.selectNodeContents(node), range) : node).getBoundingClientRect();
  const isOutOfFlow = (style) => style.position === "absolute" || style.position === "fixed";
  const transformsOf = (style) =>
    ["transform", "translate", "rotate", "scale"].filter((name) => style[name] !== "none");
  const isContained = (style) =>
    /paint|layout|strict|content/.test(style.contain) || style.contentVisibility !== "visible";
  const clips = (element) => {
    const style = styleOf(element);
    if (element === html || /^(inline|contents|table-row.*)$/.test(style.display)) return false;
    if (element === document.body && styleOf(html).overflow === "visible") return isContained(style);
    return style.overflowX !== "visible" || isContained(style);
  };
  const holds = (element, position) => {
    const style = styleOf(element);
    return (
      style.display !== "contents" &&
      ((position === "absolute" && style.position !== "static") ||
        transformsOf(style).length > 0 ||
        isContained(style) ||
        /transform|perspective|filter/.test(style.willChange) ||
        [style.filter, style.backdropFilter, style.perspective].some((value) => value !== "none"))
    );
  };
  // Null for a box that is fixed to the viewport.
  const containerOf = (element, pseudo = "") => {
    const { position } = styleOf(element, pseudo);
    const above = [...(pseudo ? [element] : []), ...ancestorsOf(element)];
    return above.find((each) => holds(each, position)) ?? (position === "fixed" ? null : html);
  };

  // A pseudo-element cannot be asked for its rect, but an absolute one has its used insets in its style.
  const placedRect = (element, pseudo, container) => {
    const style = styleOf(element, pseudo);
    const isBorderBox = style.boxSizing === "border-box";
    const width = px(style, "width") + (isBorderBox ? 0 : borderAndPaddingOf(style));
    const height = px(style, "height");
    const left = rectOf(container).left + container.clientLeft + px(style, "left", "margin-left");
    const shift = style.translate.split(" ")[0];
    const own = new DOMMatrix()
      .translate((parseFloat(shift) || 0) * (shift.endsWith("%") ? width / 100 : 1))
      .rotate(px(style, "rotate"))
      .scale(style.scale === "none" ? 1 : px(style, "scale"))
      .multiply(new DOMMatrix(style.transform));
    const [originX, originY] = style.transformOrigin.split(" ").map(parseFloat);
    const xs = [
      [0, 0],
      [width, 0],
      [0, height],
      [width, height],
    ].map(([x, y]) => left + originX + own.transformPoint({ x: x - originX, y: y - originY }).x);
    return new DOMRect(Math.min(...xs), 0, Math.max(...xs) - Math.min(...xs), height);
  };

  tracker.boxes = {
    SLACK,
    styleOf,
    px,
    borderAndPaddingOf,
    parentOf,
    ancestorsOf,
    childrenOf,
    pseudosOf,
    rectOf,
    isReplaced,
    isOutOfFlow,
    transformsOf,
    clips,
    containerOf,
  };

  tracker.gaugeOf = (scroller, isPhone) => {
    const root = scroller ?? html;
    const page = document.scrollingElement ?? html;
    const port = scroller ?? page;
    const view = { width: isPhone ? page.clientWidth : innerWidth, height: page.clientHeight }; // a phone's window is zoomed out
    const { direction, writingMode } = styleOf(scroller ?? document.body ?? html);
    const isRtl = writingMode === "horizontal-tb" ? direction === "rtl" : writingMode.endsWith("-rl");
    const [start, end] = isRtl ? ["right", "left"] : ["left", "right"];
    const startOf = (rect) => (isRtl ? -rect.right : rect.left);
    const endOf = (rect) => (isRtl ? -rect.left : rect.right);
    const origin = () =>
      startOf(rectOf(root)) +
      (scroller
        ? isRtl
          ? root.offsetWidth - root.clientWidth - root.clientLeft
          : root.clientLeft
        : -px(styleOf(html), `margin-${start}`));
    const limit = () => origin() + port.clientWidth;
    const overflow = () => tracker.overflowOf(port);

    const positioned = tracker
      .survey()
      .everything.filter((element) => element.checkVisibility())
      .flatMap((element) => ["", ...pseudosOf(element)].map((pseudo) => ({ element, pseudo })))
      .filter(({ element, pseudo }) => isOutOfFlow(styleOf(element, pseudo)));
    let byContainer = null;

    // Each has an element, a pseudo or text of it, its excess in px, and its `site`: the outermost overhang that it is in.
    const overhangs = () => {
      byContainer ??= Map.groupBy(positioned, ({ element, pseudo }) => containerOf(element, pseudo));
      const [found, edge, most] = [[], limit(), overflow()];
      const note = (what, reach, site) => {
        // What reaches further than the browser scrolls is not counted by it.
        if (reach - edge <= SLACK || reach - edge > most + 1.5) return site;
        const overhang = { pseudo: "", ...what, excess: reach - edge };
        found.push(overhang);
        return (overhang.site = site ?? overhang);
      };
      const visit = (element, outer) => {
        const style = styleOf(element);
        const hasBox = style.display !== "contents";
        if (hasBox && !element.checkVisibility()) return;
        const rect = rectOf(element);
        const site = hasBox && element !== scroller ? note({ element }, endOf(rect), outer) : outer;
        if (element !== root && (clips(element) || isReplaced(element))) return;
        const isPlain =
          element !== root &&
          element !== document.body &&
          element.clientWidth > 0 &&
          (style.direction === "rtl") === isRtl &&
          Math.abs(rect.width - element.offsetWidth) < 1 &&
          !transformsOf(style).length;
        const spill = isPlain ? element.scrollWidth - element.clientWidth : 0;
        if (isPlain && endOf(rect) + spill <= edge + SLACK) return;
        const before = found.length;
        for (const node of childrenOf(element)) {
          if (node instanceof Text) note({ element, text: node }, endOf(rectOf(node)), site);
          else if (!isOutOfFlow(styleOf(node))) visit(node, site);
        }
        for (const each of byContainer.get(element) ?? []) {
          if (each.pseudo) note(each, endOf(placedRect(each.element, each.pseudo, element)), site);
          else visit(each.element, site);
        }
        // What is left is something that cannot be measured: generated content in the flow, or a closed shadow root.
        const reach = element === document.body ? startOf(rect) + element.scrollWidth : endOf(rect) + spill;
        const mayHide =
          reach > endOf(rect) + 1 || (reach > edge && style.display === "inline" && pseudosOf(element).length);
        if (found.length === before && mayHide) note({ element, isUnseen: true }, reach, site);
      };
      if (most > 0) visit(root, null);
      return found;
    };

    port.scrollTo({ left: 0, behavior: "instant" });
    return {
      root,
      port,
      view,
      start,
      end,
      startOf,
      endOf,
      origin,
      limit,
      overflow,
      overhangs,
      forgetContainers: () => (byContainer = null),
    };
  };
}
