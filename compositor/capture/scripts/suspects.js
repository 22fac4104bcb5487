// Gives the tracker `suspectsOf(gauge, overhangs)`: the elements that may be at fault, and what a developer would try.
//
// A suspect has `remedies`, best first. A remedy has `css`, the properties to `blame`, `why` in words, and perhaps a
// `note`. `isSound()` says whether the element is still fit to be seen. Only trials tell which suspects are guilty.
(tracker) => {
  const {
    SLACK, styleOf, px, frameOf, parentOf, ancestorsOf, childrenOf, pseudosOf, rectOf,
    isReplaced, isOutOfFlow, transformsOf, clips, containerOf,
  } = tracker.boxes;
  // In the order that they are tried. What only cures a symptom comes after what removes a cause.
  const KINDS = [
    "escape", "parked", "strip", "margin", "size", "word", "code", "minimum", "nowrap", "indent", "columns", "tracks", "row",
    "table", "offset", "spacing", "generated", "clip", "scroll",
  ];
  const LONG_WORD = 18; // characters
  const NARROWEST_TEXT = 48; // px
  const FAR_AWAY = 900; // px

  const declared = (element, name) => String(element.computedStyleMap().get(name));
  const widthOf = (node) => rectOf(node).width;
  const shown = (length) => `${Math.round(length).toLocaleString("en")} px`;
  const remedy = (css, blame, why, note = "") => ({ css, blame, why, note });
  const boxAbove = (node) => ancestorsOf(node).find((each) => styleOf(each).display !== "contents");
  const blockAbove = (node) => ancestorsOf(node).find((each) => !/^(inline|contents)$/.test(styleOf(each).display));
  const innerWidthOf = (element) => (element.offsetWidth ?? widthOf(element)) - frameOf(styleOf(element));
  const spillOf = (element) => (clips(element) || isReplaced(element) ? 0 : element.scrollWidth - element.clientWidth);
  const isRow = (style) => style.display.endsWith("flex") && style.flexDirection.startsWith("row");
  const isGrid = (style) => style.display.endsWith("grid");
  const isTable = (style) => style.display.endsWith("table");
  const itemsOf = (element) => childrenOf(element).filter((node) => node instanceof Element && !isOutOfFlow(styleOf(node)));
  const isLength = (value) => /^[\d.]+px$|^(calc|max|clamp)\(/.test(value) && value !== "0px";
  const isContent = (element) => element.getAttribute("aria-hidden") !== "true"
    && (/\S/.test(element.textContent) || element.matches("a, button, input, select, iframe, video, img:not([alt=''])"));
  const tagOf = (element) => {
    const given = ["size", "cols", "src"].filter((name) => element.getAttribute(name) && !element.getAttribute(name).startsWith("data:"));
    return `<${element.localName}${given.map((name) => ` ${name}="${element.getAttribute(name).replace(/^.*(.{39})$/s, "…$1")}"`).join("")}>`;
  };
  const descendantsOf = (element, found = []) => {
    found.push(element);
    for (const node of childrenOf(element)) {
      if (!(node instanceof Element) || styleOf(node).display === "none") continue;
      if (clips(node)) found.push(node);
      else descendantsOf(node, found);
    }
    return found;
  };
  const unspilt = (elements) => {
    const before = elements.map(spillOf);
    return () => elements.every((element, at) => spillOf(element) <= before[at] + 1);
  };

  // What shares a line or a track with an overhang may have pushed or stretched it.
  const scopeOf = ({ element, pseudo, text, isUnseen }) => {
    const style = styleOf(element);
    if (text) return /^(inline|contents)$/.test(style.display) ? blockAbove(element) : element;
    if (pseudo || isUnseen || isOutOfFlow(style) || !boxAbove(element)) return element;
    const above = styleOf(boxAbove(element));
    const isShared = /flex|grid|table|math/.test(above.display) || /^(inline|math)/.test(style.display)
      || above.columnCount !== "auto" || above.columnWidth !== "auto";
    return isShared ? blockAbove(element) : element;
  };

  tracker.suspectsOf = (gauge, overhangs) => {
    const { root, view, start, end, startOf, endOf } = gauge;
    const [origin, limit, portWidth] = [gauge.origin(), gauge.limit(), gauge.port.clientWidth];
    const hangs = (node) => endOf(rectOf(node)) > limit + SLACK;
    const sticksOut = (node) => {
      const block = blockAbove(node);
      return Boolean(block) && endOf(rectOf(node)) > endOf(rectOf(block)) - px(styleOf(block), `padding-${end}`) + SLACK;
    };

    // The most that it could have if nothing around it were stretched.
    const rooms = new Map();
    const roomOf = (element) => {
      if (rooms.has(element)) return rooms.get(element);
      const block = element === root || isOutOfFlow(styleOf(element)) ? null : blockAbove(element);
      const margins = ["margin-left", "margin-right"].filter((name) => declared(element, name) !== "auto");
      const around = block ? Math.min(innerWidthOf(block), roomOf(block) - frameOf(styleOf(block))) : portWidth;
      return rooms.set(element, Math.max(0, around - px(styleOf(element), ...margins))).get(element);
    };
    const isTooWide = (element) => widthOf(element) > roomOf(element) + SLACK;
    // What holds a stretched box open fills it.
    const mayProp = (element) => isTooWide(element)
      || (!isOutOfFlow(styleOf(element)) && widthOf(element) >= roomOf(element) / 2 && hangs(blockAbove(element) ?? element));
    const staysInView = (element) => {
      const before = rectOf(element);
      const [least, first] = [Math.min(before.width, roomOf(element), 4 * NARROWEST_TEXT) / 4, Math.min(origin, startOf(before))];
      return () => widthOf(element) >= least && startOf(rectOf(element)) >= first - 1;
    };
    const cutsNothing = (box, spared = null) => {
      const inside = descendantsOf(box).filter((each) => each === box || !(each.closest("[aria-hidden=true]") || spared?.contains(each)))
        .flatMap((each) => (isReplaced(each) ? [each].filter(isContent) : childrenOf(each).filter((node) => node instanceof Text)));
      return () => {
        const edges = rectOf(box);
        return inside.map(rectOf).every((rect) => !rect.width || (rect.left >= edges.left - 1 && rect.right <= edges.right + 1));
      };
    };

    const found = new Map(KINDS.map((kind) => [kind, new Map()]));
    let scope = null;
    const suspect = (kind, element, remedies, { pseudo = "", isSound = null } = {}) => {
      const key = tracker.numberOf(element) + pseudo;
      const given = remedies.filter(Boolean);
      if (!given.length || found.get(kind).has(key)) return;
      isSound ??= pseudo ? () => true : staysInView(element);
      found.get(kind).set(key, { kind, rank: KINDS.indexOf(kind), element, pseudo, scope, remedies: given, isSound });
    };

    const checkMargins = (element, style) => {
      const isNegative = (side) => px(style, `margin-${side}`) < 0;
      if (!isNegative(end) || !sticksOut(element) || isOutOfFlow(style)) return;
      const css = { ...(isNegative(start) && { [`margin-${start}`]: "0" }), [`margin-${end}`]: "0" };
      suspect("margin", element, [remedy(css, [`margin-${end}`], "a negative margin pulls it out of its parent, which has too little padding to take it")]);
    };

    // The one item of a row that takes all of it. Where several do, they are slides.
    const unshrinking = (element, style, hasRemedy) => {
      const row = boxAbove(element);
      const room = roomOf(row) - frameOf(styleOf(row));
      if (hasRemedy || widthOf(element) < room - 1 || itemsOf(row).filter((each) => widthOf(each) >= room - 1).length > 1) return [];
      const why = `it will not shrink from ${shown(widthOf(element))}, in a row of ${shown(room)}`;
      return [
        px(style, "min-width") > 0 && remedy({ "min-width": "0" }, ["min-width"], why),
        style.flexShrink === "0" && remedy({ "flex-shrink": "1" }, ["flex-shrink", "width"], why),
      ].filter(Boolean);
    };

    const checkSize = (element, style) => {
      const isCell = style.display === "table-cell" && isLength(declared(element, "min-width")) && px(style, "min-width") > portWidth / 2;
      if ((/^table-(?!caption)/.test(style.display) && !isCell) || (style.display === "inline" && !isReplaced(element))) return;
      const [width, least] = [declared(element, "width"), declared(element, "min-width")];
      const inRow = Boolean(boxAbove(element)) && isRow(styleOf(boxAbove(element)));
      const basis = inRow && !/^(auto|0%|0px)$/.test(style.flexBasis) ? style.flexBasis : "";
      const adds = style.boxSizing === "content-box" && frameOf(style) > 0;
      const sizing = adds ? { "box-sizing": "border-box" } : {};
      const wide = `it is ${shown(widthOf(element))} wide`;
      const tooWide = isTooWide(element) ? `${wide}, with room for ${shown(roomOf(element))}` : `${wide}, and holds its parent open`;
      const isShare = [width, basis, least].some((value) => value.includes("%")) || style.maxWidth === "100%";
      const remedies = [];
      let isYielding = false; // it would shrink, if its parent did
      if (isShare && adds && (sticksOut(element) || inRow)) {
        const blame = ["width", "flex-basis", `padding-${end}`, `padding-${start}`, `border-${end}-width`];
        remedies.push(remedy(sizing, blame, "its padding and border are added to its width, as box-sizing is content-box"));
      }
      if (width.includes("%") && sticksOut(element) && !inRow && !isReplaced(element)) {
        if (parseFloat(width) > 100 || width.startsWith("calc")) remedies.push(remedy({ width: "100%", ...sizing }, ["width"], tooWide));
        if (isOutOfFlow(style) && px(style, start) > 0 && px(style, start) < portWidth / 2 && parseFloat(width) >= 90) {
          remedies.push(remedy({ width: "auto", [end]: "0" }, ["width", start], "it is as wide as its container, and starts further in"));
        } else if (px(style, `margin-${start}`) > 0) {
          remedies.push(remedy({ width: "auto" }, ["width", `margin-${start}`], "its margin is added to its width"));
        }
      }
      if (Math.abs(px(style, "width") - view.width) < 1 && isLength(width) && hangs(element)) {
        const why = view.width > portWidth ? "it is as wide as the window, which includes the scrollbar" : "it is as wide as the window, and has less room than that";
        const isPulled = px(style, `margin-${start}`) < 0 || (style.position === "relative" && px(style, start) !== 0);
        const back = { "margin-inline": "0", ...(style.position === "relative" && { "inset-inline": "auto" }), ...Object.fromEntries(transformsOf(style).map((name) => [name, "none"])) };
        remedies.push(isPulled
          ? remedy({ width: "auto", ...back }, ["width", `margin-${start}`], why, "To keep it full-bleed, move it out of its column.")
          : remedy({ width: px(style, `margin-${start}`) && !isReplaced(element) ? "auto" : "100%", ...sizing }, ["width"], why));
      }
      if (mayProp(element) || (sticksOut(element) && isLength(least) && !isOutOfFlow(style) && widthOf(element) > innerWidthOf(blockAbove(element)))) {
        const fit = { "max-width": "100%", ...sizing };
        if (/^[\d.]+(px|%)$|content|\(/.test(least) && least !== "0px" && !element.matches("fieldset") && (!isLength(least) || px(style, "min-width") >= px(style, "width") - 1)) {
          remedies.push(remedy({ "min-width": "0" }, ["min-width"], tooWide));
          if (width !== "auto" || isReplaced(element)) remedies.push(remedy({ "min-width": "0", ...fit }, ["min-width", "width"], tooWide));
        } else if (isReplaced(element) && (style.maxWidth !== "100%" || (adds && sticksOut(element)))) {
          const keepsShape = element.matches("img, video, canvas, svg[viewBox]");
          const note = element.matches("svg:not([viewBox])") ? "Give it a viewBox too, or it is cropped and not scaled." : "";
          const why = `${tagOf(element)} ${tooWide.slice("it ".length)}`;
          const height = keepsShape ? { height: "auto" } : {};
          remedies.push(remedy({ ...fit, ...height }, ["width"], why, note), remedy({ width: "100%", ...sizing, ...height }, ["width"], why, note));
        } else if (isReplaced(element)) {
          isYielding = true;
        } else if (isLength(width) || isLength(basis) || width === "max-content" || (style.aspectRatio !== "auto" && sticksOut(element))) {
          const blame = ["width", "flex-basis", "flex-shrink", "aspect-ratio"];
          remedies.push(remedy(fit, blame, tooWide));
          if (isLength(width)) remedies.push(remedy({ width: "100%", "max-width": width, ...sizing }, blame, tooWide));
          if (inRow && style.flexShrink === "0") remedies.push(remedy({ "flex-shrink": "1", "min-width": "0" }, blame, tooWide));
        }
      }
      if (inRow && !isReplaced(element)) remedies.push(...unshrinking(element, style, remedies.length > 0));
      suspect("size", element, remedies);
      return isYielding || remedies.length > 0;
    };

    const longestWordOf = (text) => {
      const words = [...text.data.matchAll(/[^ \t\r\n-]+/g)];
      const word = words.reduce((best, each) => (each[0].length > best[0].length ? each : best), words[0]);
      if (!word) return { word: "", width: 0 };
      const range = new Range();
      range.setStart(text, word.index);
      range.setEnd(text, word.index + word[0].length);
      return { word: word[0], width: Math.max(0, ...[...range.getClientRects()].map((rect) => rect.width)) };
    };

    const checkWords = (element, style) => {
      if (style.textWrapMode === "nowrap" || (clips(element) && element !== root)) return;
      for (const text of childrenOf(element).filter((node) => node instanceof Text)) {
        const block = blockAbove(text);
        const room = roomOf(block) - frameOf(styleOf(block));
        const isOut = hangs(text) && sticksOut(text);
        if (!isOut && widthOf(text) < room / 3) continue;
        const { word, width } = longestWordOf(text);
        const isLong = word.length >= LONG_WORD && width >= Math.min(innerWidthOf(block) - 1, portWidth / 2) && width > portWidth / 4;
        const isPartOfWord = isOut && !/\s/.test(text.data) && word.length > 3;
        const isWhole = isLong || width > Math.max(room + SLACK, NARROWEST_TEXT);
        if (!isWhole && !isPartOfWord) continue;
        const least = Math.min(innerWidthOf(block), NARROWEST_TEXT);
        const quoted = word.length > 32 ? `${[...word].slice(0, 30).join("")}…` : word;
        const blame = [px(style, "font-size") >= 28 && "font-size", px(style, "letter-spacing") >= 2 && "letter-spacing"].filter(Boolean);
        const why = isWhole ? `the word "${quoted}" is ${shown(width)} wide and cannot break` : `its text has no place to break, around "${quoted}"`;
        const note = blame.length ? `Less ${blame.join(" or ")} on narrow screens may look better.` : "";
        suspect("word", isWhole ? element : block, [remedy({ "overflow-wrap": "anywhere" }, blame, why, note)], { isSound: () => innerWidthOf(block) >= least });
        return true;
      }
    };

    const checkLines = (element, style) => {
      if (Math.abs(px(style, "text-indent")) >= 100 && spillOf(element) > 0 && style.textIndent !== styleOf(parentOf(element) ?? element).textIndent) {
        suspect("indent", element, [remedy({ overflow: "hidden" }, ["text-indent"], "its text is indented out of sight, but not clipped")]);
      }
      const above = parentOf(element);
      if (style.textWrapMode !== "nowrap" || isReplaced(element) || clips(element)) return;
      if (above && styleOf(above).textWrapMode === "nowrap" && !element.matches("pre")) return;
      const isCell = style.display === "table-cell";
      const isWide = isCell ? widthOf(element) > portWidth * 0.6 : mayProp(element) && !isTable(style) && !style.display.startsWith("table-");
      if (!isWide && spillOf(element) <= 0) return;
      const keepsSpaces = style.whiteSpaceCollapse !== "collapse";
      if (keepsSpaces && style.display !== "inline" && (element.matches("pre") || /mono/i.test(style.fontFamily))) {
        suspect("code", element, [remedy({ "overflow-x": "auto" }, ["text-wrap-mode"], "white-space: pre keeps its lines whole, and it does not scroll")]);
        return true;
      }
      suspect("nowrap", element, [remedy({ "white-space": keepsSpaces ? "pre-wrap" : "normal" }, ["text-wrap-mode"], "its content is kept on one line")]);
    };

    const checkTracks = (element, style) => {
      const items = itemsOf(element);
      const tracks = style.gridTemplateColumns.match(/[\d.]+px/g)?.map(parseFloat) ?? [];
      const gaps = px(style, "column-gap") * (tracks.length - 1);
      const total = tracks.reduce((sum, track) => sum + track, gaps);
      if (total <= roomOf(element) - frameOf(style) + SLACK) return;
      const template = declared(element, "grid-template-columns");
      const why = `its columns come to ${shown(total)}, with room for ${shown(roomOf(element) - frameOf(style))}`;
      const columns = (value) => remedy({ "grid-template-columns": value }, ["grid-template-columns", ...(gaps ? ["column-gap"] : [])], why);
      const isEven = tracks.every((track) => Math.abs(track - tracks[0]) < 1);
      const shrinkable = template.replace(/minmax\([^,]+,\s*([^)]+)\)|([\d.]+)(px|fr|%)/g, (_, most, number, unit) => `minmax(0, ${most ?? number + (unit === "%" ? "fr" : unit)})`);
      const fixed = /([\d.]+px)/.exec(template.replace(/\b0px/g, ""))?.[1];
      const widest = Math.ceil(Math.max(...tracks) / 10) * 10;
      const narrowest = items.map((item) => Math.min(widthOf(item), NARROWEST_TEXT));
      const fits = unspilt(items);
      suspect("tracks", element, [
        gaps > portWidth / 2 && remedy({ "column-gap": `min(${style.columnGap}, ${Math.max(1, Math.floor(25 / tracks.length))}vw)` }, ["column-gap", "grid-template-columns"], `its gaps alone come to ${shown(gaps)}`),
        /auto-fi/.test(template) && fixed && columns(template.replace(fixed, `min(${fixed}, 100%)`)),
        fixed && isEven && tracks.length > 1 && columns(`repeat(auto-fit, minmax(min(${fixed}, 100%), 1fr))`),
        template !== "none" && shrinkable !== template && columns(shrinkable),
        style.gridAutoFlow.startsWith("column") && remedy({ "overflow-x": "auto" }, ["grid-auto-flow", "grid-auto-columns"], why),
        /^repeat\(\d+, 1fr\)$|^1fr( 1fr)+$/.test(template) && widest < portWidth / 2 && columns(`repeat(auto-fit, minmax(${widest}px, 1fr))`),
        tracks.length > 1 && { ...columns("minmax(0, 1fr)"), note: "Put it in a media query for narrow screens." },
      ], { isSound: () => fits() && items.every((item, at) => widthOf(item) >= narrowest[at] - 1) });
    };

    const checkContainer = (element, style) => {
      if (clips(element) && element !== root) return;
      const room = roomOf(element) - frameOf(style);
      const hasColumns = style.columnCount !== "auto" || style.columnWidth !== "auto";
      const wrapsDown = style.display.endsWith("flex") && !isRow(style) && style.flexWrap !== "nowrap";
      if ((hasColumns || wrapsDown) && spillOf(element) > 0) {
        const why = "what does not fit its height goes into more columns";
        suspect("columns", element, [
          declared(element, "height") !== "auto" && remedy({ height: "auto" }, ["height", "column-count", "column-width", "flex-wrap"], why),
          style.maxHeight !== "none" && remedy({ "max-height": "none" }, ["max-height", "column-count", "column-width", "flex-wrap"], why),
        ]);
      }
      if (isGrid(style)) checkTracks(element, style);
      if (isRow(style) && style.flexWrap === "nowrap") {
        const items = childrenOf(element).filter((node) => widthOf(node) && (node instanceof Text || !isOutOfFlow(styleOf(node))));
        const rects = items.map(rectOf);
        const total = rects.reduce((most, rect) => Math.max(most, rect.right), -Infinity) - rects.reduce((least, rect) => Math.min(least, rect.left), Infinity);
        if (items.length > 1 && rects.every((rect) => rect.width >= room - 1) && items.every((item) => item instanceof Element && styleOf(item).flexShrink === "0") && total > room) {
          suspect("row", element, [remedy({ "overflow-x": "auto" }, ["display"], "it holds a strip of slides, and does not scroll")]);
        } else if (items.length > 1 && (total > room + SLACK || items.some(sticksOut))) {
          const why = `its ${items.length} items stay in one row of ${shown(total)}, with room for ${shown(room)}`;
          suspect("row", element, [remedy({ "flex-wrap": "wrap" }, ["display", "flex-wrap"], why)]);
        }
      }
      if (isTable(style) && (isTooWide(element) || hangs(element))) {
        const why = `the table's columns need ${shown(widthOf(element))}, with room for ${shown(roomOf(element))}`;
        const css = { display: "block", "overflow-x": "auto" };
        const note = "A wrapper with overflow-x: auto does the same, and leaves the table's display alone.";
        suspect("table", element, [remedy(css, [], why, note), remedy({ ...css, "max-width": "100%" }, [], why, note)]);
        return true;
      }
    };

    // Something that can give way does not, while a box around it is sized by its content.
    const checkMinimums = (yielding, seen) => {
      for (const element of [yielding, ...ancestorsOf(yielding)]) {
        if (element === root || seen.has(element)) return;
        seen.add(element);
        const [style, above] = [styleOf(element), boxAbove(element)];
        if (!above || style.display === "contents" || style.display === "inline") continue;
        const around = styleOf(above);
        const inside = element === yielding ? "its content" : `the <${yielding.localName}> in it`;
        const holds = `will not shrink below ${inside}, and is ${shown(widthOf(element))} wide`;
        const isItem = (isRow(around) || isGrid(around)) && !isOutOfFlow(style);
        const remedies = [];
        if (isItem && style.minWidth === "auto" && (!clips(element) || isReplaced(element))) {
          remedies.push(remedy({ "min-width": "0" }, [], `a ${isGrid(around) ? "grid" : "flex"} item has min-width: auto, so it ${holds}`));
        }
        if (isItem && isRow(around) && style.flexShrink === "0" && mayProp(element)) {
          remedies.push(remedy({ "flex-shrink": "1", "min-width": "0" }, ["flex-shrink"], `it ${holds}`));
        }
        if (element.matches("fieldset")) remedies.push(remedy({ "min-width": "0" }, [], `a fieldset has min-width: min-content, so it ${holds}`));
        if (isTable(style) && element !== yielding && clips(yielding) && !isReplaced(yielding)) {
          remedies.push(remedy({ "table-layout": "fixed", width: "100%" }, [], `a table ${holds}`));
        } else if (!isItem && !style.display.includes("table") && sticksOut(element) && isTooWide(element) && !isLength(declared(element, "width")) && !isReplaced(element)) {
          remedies.push(remedy({ "max-width": "100%", ...(frameOf(style) && style.boxSizing === "content-box" && { "box-sizing": "border-box" }) }, ["float", "display", "width"], `it is sized by its content, so it ${holds}`));
        }
        if (!remedies.length) continue;
        const [fits, stays] = [unspilt(isTable(style) ? [...element.querySelectorAll("td, th")] : [element]), staysInView(element)];
        suspect("minimum", element, remedies, { isSound: () => fits() && stays() });
      }
    };

    const transformRemedy = (element, pseudo = "") => {
      const names = transformsOf(styleOf(element, pseudo));
      const animation = element.getAnimations({ subtree: Boolean(pseudo) }).find(({ effect }) => effect.target === element
        && (effect.pseudoElement ?? "") === pseudo && effect.getKeyframes().some((keyframe) => names.some((name) => name in keyframe)));
      const css = Object.fromEntries(names.map((name) => [name, "none"]));
      if (!animation) return names.length > 0 && remedy(css, names, "a transformed box counts where it is drawn");
      const held = names.map((name) => `${name}: ${pseudo ? styleOf(element, pseudo)[name] : declared(element, name)}`).join("; ");
      return remedy(css, ["animation-name"], `its animation has it at ${held}`, "An animation outranks a plain declaration, so change its keyframes.");
    };

    const checkClip = (element, pseudo, kind) => {
      const container = isOutOfFlow(styleOf(element, pseudo)) ? containerOf(element, pseudo) : pseudo ? element : blockAbove(element);
      const box = container && [container, ...ancestorsOf(container)].find((each) => !hangs(each) && endOf(rectOf(each)) > limit - portWidth / 4 && styleOf(each).display !== "inline");
      if (!box || box.matches("html, body") || (kind === "generated" && box !== element)) return;
      const why = `${pseudo ? `its ${pseudo}` : `a decorative <${element.localName}> in it`} reaches past the edge`;
      const blamed = { element, pseudo };
      suspect(kind, box, [{ ...remedy({ "overflow-x": "clip" }, [end, start, "width", ...transformsOf(styleOf(element, pseudo))], why), blamed }], { isSound: cutsNothing(box) });
    };

    const isDrawer = (element) => widthOf(containerOf(element) ?? root) >= portWidth * 0.75 && (rectOf(element).height >= view.height / 2
      || element.matches("nav, aside, dialog, [role=dialog]") || (widthOf(element) >= portWidth / 2 && isContent(element)));

    // It is meant to be out of sight, so it is never moved in.
    const checkDrawer = (element, blame) => {
      const why = "it waits beyond the edge, and an absolute box counts there, where a fixed one does not";
      const top = rectOf(element).top + scrollY;
      const isSound = () => top < view.height && Math.abs(rectOf(element).top - top) < view.height / 4;
      suspect("parked", element, [remedy({ position: "fixed" }, blame, why)], { isSound });
      const container = containerOf(element);
      const box = container === document.documentElement ? blockAbove(element) : container;
      if (!box || box === root) return;
      const css = { ...(box !== container && { position: "relative" }), "overflow-x": "clip" };
      const clip = { ...remedy(css, blame, `its <${element.localName}> waits beyond the edge, and is not clipped`), blamed: { element, pseudo: "" } };
      suspect("clip", box, [clip], { isSound: cutsNothing(box, element) });
    };

    // A ticker or a carousel is meant to be longer than the window that it is seen through.
    const checkStrip = (element, style) => {
      const frame = blockAbove(element);
      if (!frame || frame === root || frame.matches("body, main") || itemsOf(frame).length > 1 || !hangs(element) || !sticksOut(element)) return;
      const isTicker = element.getAnimations().some(({ effect }) => effect.getTiming().iterations === Infinity) && transformsOf(style).length;
      const isCarousel = /^([2-9]|\d\d)\d\d%$/.test(declared(element, "width")) && itemsOf(element).length > 1;
      const [css, why] = isTicker ? ["clip", "an endless animation moves its content past the edge"] : ["auto", "it holds a strip of slides, and does not scroll"];
      const blamed = { element, pseudo: "" };
      suspect("strip", frame, [(isTicker || isCarousel) && { ...remedy({ "overflow-x": css }, ["width", "animation-name"], why), blamed }]);
    };

    const checkPlace = (element, style) => {
      if (!hangs(element)) return;
      const rect = rectOf(element);
      const moved = transformRemedy(element);
      const remedies = [];
      if (isOutOfFlow(style)) {
        const above = ancestorsOf(element);
        const passed = above.slice(0, Math.max(0, above.indexOf(containerOf(element)))).find(clips);
        if (passed) {
          const why = `an absolute <${element.localName}> in it escapes its overflow, because it is not positioned`;
          suspect("escape", passed, [remedy({ position: "relative" }, ["overflow-x"], why)]);
        }
        const side = declared(element, start) === "auto" || (declared(element, end) !== "auto" && px(style, end) < 0) ? end : start;
        const away = startOf(rect) - limit;
        if (away >= FAR_AWAY && !moved) {
          const css = { [end]: "auto", [start]: `${-Math.round(Math.abs(px(style, side)))}px` };
          suspect("parked", element, [remedy(css, [side], `it is hidden off the ${end}, which is the side that scrolls`)], { isSound: () => true });
        } else if (away >= -1 && isDrawer(element)) {
          return checkDrawer(element, [...transformsOf(style), side, "position"]);
        }
        const unseen = style.visibility === "hidden" || style.opacity === "0" ? ", and counts although it is invisible" : "";
        const css = { ...(declared(element, start) !== "auto" && side === start && { [start]: "auto" }), [end]: "0" };
        const placed = remedy(css, [side, "position"], `it is placed past the edge${unseen}`);
        const isMovedOut = moved && rect.width - element.offsetWidth > 1 && px(style, end) >= 0;
        if (moved && px(style, end) >= 0) remedies.push(...(isMovedOut || side === end ? [moved, placed] : [placed, moved]));
        else remedies.push(placed, moved && { ...placed, css: { ...css, ...moved.css } });
        if (px(style, `margin-${end}`) < 0) remedies.unshift(remedy({ [`margin-${end}`]: "0" }, [`margin-${end}`], "a negative margin pulls it past the edge"));
      } else if (sticksOut(element)) {
        if (style.position === "relative" && px(style, start) > 0) {
          const side = declared(element, start) === "auto" ? end : start;
          remedies.push(remedy({ [side]: "0" }, [side, "position"], "it is shifted past the edge"));
        }
        remedies.push(moved);
      }
      suspect("offset", element, remedies);
      if (remedies.some(Boolean) && !isContent(element)) checkClip(element, "", "clip");
    };

    const checkSpacing = (element, style) => {
      if (!hangs(element) || !sticksOut(element)) return;
      const margin = px(style, `margin-${start}`);
      const isPadded = px(style, "padding-left", "padding-right") > roomOf(element) / 2;
      const isItem = /flex|grid/.test(styleOf(boxAbove(element)).display);
      suspect("spacing", element, [
        isPadded && remedy({ "padding-inline": "1rem" }, [`padding-${start}`, `padding-${end}`], "its padding leaves no room for its content"),
        margin > 0 && !isItem && remedy({ [`margin-${start}`]: style.display === "block" && style.float === "none" ? "auto" : "0" }, [`margin-${start}`, "width"], "its margin pushes it past the edge"),
      ]);
    };

    const checkGenerated = (element, pseudo) => {
      const style = styleOf(element, pseudo);
      const isPlaced = isOutOfFlow(style);
      const hasWords = /\p{L}{2}/u.test(style.content) && !/url\(|gradient\(/.test(style.content);
      if (isPlaced && !hasWords) checkClip(element, pseudo, "generated");
      const wide = `it is ${shown(px(style, "width"))} wide`;
      suspect("generated", element, [
        px(style, "width") > (isPlaced ? portWidth : roomOf(element)) && remedy({ "max-width": "100%" }, ["width"], wide),
        px(style, `margin-${end}`) < 0 && remedy({ [`margin-${end}`]: "0" }, [`margin-${end}`], "a negative margin pulls it past the edge"),
        hasWords && !isPlaced && style.textWrapMode === "nowrap" && remedy({ "white-space": "normal" }, ["text-wrap-mode", "content"], "its content is kept on one line"),
        hasWords && !isPlaced && remedy({ "overflow-wrap": "anywhere" }, ["content"], "its text cannot break"),
        isPlaced && remedy({ ...(px(style, start) > 0 && { [start]: "auto" }), [end]: "0" }, [start, end, "position"], "it is placed past the edge"),
        transformRemedy(element, pseudo),
        style.position === "relative" && remedy({ "inset-inline": "0" }, [start, end], "it is shifted past the edge"),
      ], { pseudo });
      if (!hasWords) checkClip(element, pseudo, "clip");
    };

    const sites = overhangs.filter((each) => each.site === each);
    const [checked, seen] = [new Set(), new Set()];
    for (scope of new Set(sites.map(scopeOf))) {
      const around = ancestorsOf(scope).filter((each) => root.contains(each) && each !== root && sticksOut(each));
      for (const element of [...around, ...descendantsOf(scope)]) {
        const style = styleOf(element);
        if (checked.has(element) || style.display === "contents") continue;
        checked.add(element);
        const yields = [checkWords, checkLines, checkContainer].map((check) => check(element, style));
        if (element === root && element !== document.documentElement) continue;
        yields.push(checkSize(element, style));
        for (const check of [checkStrip, checkMargins, checkPlace, checkSpacing]) check(element, style);
        const isScroller = clips(element) && !isReplaced(element) && widthOf(element) > NARROWEST_TEXT;
        if (yields.some(Boolean) || isScroller || element.matches("input:not([type=checkbox], [type=radio], [type=submit], [type=button]), select, textarea")) checkMinimums(element, seen);
      }
    }
    for (const { element, pseudo, isUnseen, site } of overhangs) {
      scope = scopeOf(site);
      for (const each of pseudo ? [pseudo] : isUnseen ? pseudosOf(element) : []) checkGenerated(element, each);
    }
    // The last resort, for a small box only: around a whole page it would just move the scrollbar.
    for (const site of sites) {
      scope = scopeOf(site);
      const isOwn = site.isUnseen || (scope !== site.element && !/flex|grid/.test(styleOf(scope).display));
      if (!isOwn || scope === root || scope.matches("body, main") || rectOf(scope).height > view.height / 2) continue;
      if (!site.isUnseen && transformsOf(styleOf(site.element)).length) continue;
      suspect("scroll", scope, [remedy({ "overflow-x": "auto" }, [], `its content is ${shown(scope.scrollWidth)} wide, and no declaration was found to blame`)]);
    }

    const deepestFirst = (suspects) => suspects.map((each) => [ancestorsOf(each.element).length, each]).sort((a, b) => b[0] - a[0]).map(([, each]) => each);
    return { scopeOf, suspects: [...found.values()].flatMap((ofKind) => deepestFirst([...ofKind.values()])) };
  };
}
