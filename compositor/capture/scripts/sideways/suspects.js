// Gives the tracker `suspectsOf(gauge, overhangs)`: the elements that may be at fault, and what a developer would try.
//
// A suspect has `remedies`, best first. A remedy has `css`, the properties to `blame`, `why` in words, and perhaps a
// `note`. `isSound()` says whether the element is still fit to be seen. Only trials tell which suspects are guilty.
(tracker) => {
  const {
    SLACK,
    styleOf,
    px,
    borderAndPaddingOf,
    ancestorsOf,
    childrenOf,
    pseudosOf,
    rectOf,
    isReplaced,
    isOutOfFlow,
    transformsOf,
    clips,
  } = tracker.boxes;
  // In the order that they are tried. What only cures a symptom comes after what removes a cause.
  const KINDS = [
    "escape",
    "parked",
    "strip",
    "margin",
    "size",
    "word",
    "code",
    "minimum",
    "nowrap",
    "indent",
    "columns",
    "tracks",
    "row",
    "table",
    "offset",
    "spacing",
    "generated",
    "clip",
    "scroll",
  ];
  const NARROWEST_TEXT = 48; // px

  const declared = (element, name) => String(element.computedStyleMap().get(name));
  const widthOf = (node) => rectOf(node).width;
  const shown = (length) => `${Math.round(length).toLocaleString("en")} px`;
  const remedy = (css, blame, why, note = "") => ({ css, blame, why, note });
  const boxAbove = (node) => ancestorsOf(node).find((each) => styleOf(each).display !== "contents");
  const blockAbove = (node) => ancestorsOf(node).find((each) => !/^(inline|contents)$/.test(styleOf(each).display));
  const innerWidthOf = (element) => (element.offsetWidth ?? widthOf(element)) - borderAndPaddingOf(styleOf(element));
  const spillOf = (element) => (clips(element) || isReplaced(element) ? 0 : element.scrollWidth - element.clientWidth);
  const isRow = (style) => style.display.endsWith("flex") && style.flexDirection.startsWith("row");
  const isGrid = (style) => style.display.endsWith("grid");
  const isTable = (style) => style.display.endsWith("table");
  const itemsOf = (element) =>
    childrenOf(element).filter((node) => node instanceof Element && !isOutOfFlow(styleOf(node)));
  const isLength = (value) => /^[\d.]+px$|^(calc|max|clamp)\(/.test(value) && value !== "0px";
  const isContent = (element) =>
    element.getAttribute("aria-hidden") !== "true" &&
    (/\S/.test(element.textContent) || element.matches("a, button, input, select, iframe, video, img:not([alt=''])"));
  const tagOf = (element) => {
    const given = ["size", "cols", "src"].filter(
      (name) => element.getAttribute(name) && !element.getAttribute(name).startsWith("data:"),
    );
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
    const isShared =
      /flex|grid|table|math/.test(above.display) ||
      /^(inline|math)/.test(style.display) ||
      above.columnCount !== "auto" ||
      above.columnWidth !== "auto";
    return isShared ? blockAbove(element) : element;
  };

  tracker.suspectsOf = (gauge, overhangs) => {
    const { root, view, end, startOf, endOf } = gauge;
    const [origin, limit, portWidth] = [gauge.origin(), gauge.limit(), gauge.port.clientWidth];
    const hangs = (node) => endOf(rectOf(node)) > limit + SLACK;
    const sticksOut = (node) => {
      const block = blockAbove(node);
      return (
        Boolean(block) && endOf(rectOf(node)) > endOf(rectOf(block)) - px(styleOf(block), `padding-${end}`) + SLACK
      );
    };

    // The most that it could have if nothing around it were stretched.
    const rooms = new Map();
    const roomOf = (element) => {
      if (rooms.has(element)) return rooms.get(element);
      const block = element === root || isOutOfFlow(styleOf(element)) ? null : blockAbove(element);
      const margins = ["margin-left", "margin-right"].filter((name) => declared(element, name) !== "auto");
      const around = block
        ? Math.min(innerWidthOf(block), roomOf(block) - borderAndPaddingOf(styleOf(block)))
        : portWidth;
      return rooms.set(element, Math.max(0, around - px(styleOf(element), ...margins))).get(element);
    };
    const isTooWide = (element) => widthOf(element) > roomOf(element) + SLACK;
    // What holds a stretched box open fills it.
    const mayProp = (element) =>
      isTooWide(element) ||
      (!isOutOfFlow(styleOf(element)) &&
        widthOf(element) >= roomOf(element) / 2 &&
        hangs(blockAbove(element) ?? element));
    const staysInView = (element) => {
      const before = rectOf(element);
      const [least, first] = [
        Math.min(before.width, roomOf(element), 4 * NARROWEST_TEXT) / 4,
        Math.min(origin, startOf(before)),
      ];
      return () => widthOf(element) >= least && startOf(rectOf(element)) >= first - 1;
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

    const inquiry = {
      NARROWEST_TEXT,
      declared,
      widthOf,
      shown,
      remedy,
      boxAbove,
      blockAbove,
      innerWidthOf,
      spillOf,
      isRow,
      isGrid,
      isTable,
      itemsOf,
      isLength,
      isContent,
      tagOf,
      descendantsOf,
      unspilt,
      limit,
      portWidth,
      hangs,
      sticksOut,
      roomOf,
      isTooWide,
      mayProp,
      staysInView,
      suspect,
    };
    const { checkMargins, checkSize, checkMinimums, checkSpacing } = tracker.sizeChecks(gauge, inquiry);
    const { checkWords, checkLines, checkContainer } = tracker.contentChecks(gauge, inquiry);
    const { checkStrip, checkPlace, checkGenerated } = tracker.placeChecks(gauge, inquiry);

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
        if (
          yields.some(Boolean) ||
          isScroller ||
          element.matches("input:not([type=checkbox], [type=radio], [type=submit], [type=button]), select, textarea")
        )
          checkMinimums(element, seen);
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
      suspect("scroll", scope, [
        remedy(
          { "overflow-x": "auto" },
          [],
          `its content is ${shown(scope.scrollWidth)} wide, and no declaration was found to blame`,
        ),
      ]);
    }

    const deepestFirst = (suspects) =>
      suspects
        .map((each) => [ancestorsOf(each.element).length, each])
        .sort((a, b) => b[0] - a[0])
        .map(([, each]) => each);
    return { scopeOf, suspects: [...found.values()].flatMap((ofKind) => deepestFirst([...ofKind.values()])) };
  };
}
