// What makes the content of a box too wide: words, lines, columns, tracks, rows and tables.
// An `inquiry` is what suspects.js hands its checks.
(tracker) => {
  const { SLACK, styleOf, px, borderAndPaddingOf, parentOf, childrenOf, rectOf, isReplaced, isOutOfFlow, clips } =
    tracker.boxes;

  tracker.contentChecks = (gauge, inquiry) => {
    const { root } = gauge;
    const {
      NARROWEST_TEXT,
      declared,
      widthOf,
      shown,
      remedy,
      blockAbove,
      innerWidthOf,
      spillOf,
      isRow,
      isGrid,
      isTable,
      itemsOf,
      unspilt,
      portWidth,
      hangs,
      sticksOut,
      roomOf,
      isTooWide,
      mayProp,
      suspect,
    } = inquiry;
    const LONG_WORD = 18; // characters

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
        const room = roomOf(block) - borderAndPaddingOf(styleOf(block));
        const isOut = hangs(text) && sticksOut(text);
        if (!isOut && widthOf(text) < room / 3) continue;
        const { word, width } = longestWordOf(text);
        const isLong =
          word.length >= LONG_WORD &&
          width >= Math.min(innerWidthOf(block) - 1, portWidth / 2) &&
          width > portWidth / 4;
        const isPartOfWord = isOut && !/\s/.test(text.data) && word.length > 3;
        const isWhole = isLong || width > Math.max(room + SLACK, NARROWEST_TEXT);
        if (!isWhole && !isPartOfWord) continue;
        const least = Math.min(innerWidthOf(block), NARROWEST_TEXT);
        const quoted = word.length > 32 ? `${[...word].slice(0, 30).join("")}…` : word;
        const blame = [
          px(style, "font-size") >= 28 && "font-size",
          px(style, "letter-spacing") >= 2 && "letter-spacing",
        ].filter(Boolean);
        const why = isWhole
          ? `the word "${quoted}" is ${shown(width)} wide and cannot break`
          : `its text has no place to break, around "${quoted}"`;
        const note = blame.length ? `Less ${blame.join(" or ")} on narrow screens may look better.` : "";
        suspect("word", isWhole ? element : block, [remedy({ "overflow-wrap": "anywhere" }, blame, why, note)], {
          isSound: () => innerWidthOf(block) >= least,
        });
        return true;
      }
    };

    const checkLines = (element, style) => {
      if (
        Math.abs(px(style, "text-indent")) >= 100 &&
        spillOf(element) > 0 &&
        style.textIndent !== styleOf(parentOf(element) ?? element).textIndent
      ) {
        suspect("indent", element, [
          remedy({ overflow: "hidden" }, ["text-indent"], "its text is indented out of sight, but not clipped"),
        ]);
      }
      const above = parentOf(element);
      if (style.textWrapMode !== "nowrap" || isReplaced(element) || clips(element)) return;
      if (above && styleOf(above).textWrapMode === "nowrap" && !element.matches("pre")) return;
      const isCell = style.display === "table-cell";
      const isWide = isCell
        ? widthOf(element) > portWidth * 0.6
        : mayProp(element) && !isTable(style) && !style.display.startsWith("table-");
      if (!isWide && spillOf(element) <= 0) return;
      const keepsSpaces = style.whiteSpaceCollapse !== "collapse";
      if (keepsSpaces && style.display !== "inline" && (element.matches("pre") || /mono/i.test(style.fontFamily))) {
        suspect("code", element, [
          remedy(
            { "overflow-x": "auto" },
            ["text-wrap-mode"],
            "white-space: pre keeps its lines whole, and it does not scroll",
          ),
        ]);
        return true;
      }
      suspect("nowrap", element, [
        remedy(
          { "white-space": keepsSpaces ? "pre-wrap" : "normal" },
          ["text-wrap-mode"],
          "its content is kept on one line",
        ),
      ]);
    };

    const checkTracks = (element, style) => {
      const items = itemsOf(element);
      const tracks = style.gridTemplateColumns.match(/[\d.]+px/g)?.map(parseFloat) ?? [];
      const gaps = px(style, "column-gap") * (tracks.length - 1);
      const total = tracks.reduce((sum, track) => sum + track, gaps);
      const room = roomOf(element) - borderAndPaddingOf(style);
      if (total <= room + SLACK) return;
      const template = declared(element, "grid-template-columns");
      const why = `its columns come to ${shown(total)}, with room for ${shown(room)}`;
      const columns = (value) =>
        remedy({ "grid-template-columns": value }, ["grid-template-columns", ...(gaps ? ["column-gap"] : [])], why);
      const isEven = tracks.every((track) => Math.abs(track - tracks[0]) < 1);
      const shrinkable = template.replace(
        /minmax\([^,]+,\s*([^)]+)\)|([\d.]+)(px|fr|%)/g,
        (_, most, number, unit) => `minmax(0, ${most ?? number + (unit === "%" ? "fr" : unit)})`,
      );
      const fixed = /([\d.]+px)/.exec(template.replace(/\b0px/g, ""))?.[1];
      const widest = Math.ceil(Math.max(...tracks) / 10) * 10;
      const narrowest = items.map((item) => Math.min(widthOf(item), NARROWEST_TEXT));
      const fits = unspilt(items);
      suspect(
        "tracks",
        element,
        [
          gaps > portWidth / 2 &&
            remedy(
              { "column-gap": `min(${style.columnGap}, ${Math.max(1, Math.floor(25 / tracks.length))}vw)` },
              ["column-gap", "grid-template-columns"],
              `its gaps alone come to ${shown(gaps)}`,
            ),
          /auto-fi/.test(template) && fixed && columns(template.replace(fixed, `min(${fixed}, 100%)`)),
          fixed && isEven && tracks.length > 1 && columns(`repeat(auto-fit, minmax(min(${fixed}, 100%), 1fr))`),
          template !== "none" && shrinkable !== template && columns(shrinkable),
          style.gridAutoFlow.startsWith("column") &&
            remedy({ "overflow-x": "auto" }, ["grid-auto-flow", "grid-auto-columns"], why),
          /^repeat\(\d+, 1fr\)$|^1fr( 1fr)+$/.test(template) &&
            widest < portWidth / 2 &&
            columns(`repeat(auto-fit, minmax(${widest}px, 1fr))`),
          tracks.length > 1 && { ...columns("minmax(0, 1fr)"), note: "Put it in a media query for narrow screens." },
        ],
        { isSound: () => fits() && items.every((item, at) => widthOf(item) >= narrowest[at] - 1) },
      );
    };

    const checkContainer = (element, style) => {
      if (clips(element) && element !== root) return;
      const room = roomOf(element) - borderAndPaddingOf(style);
      const hasColumns = style.columnCount !== "auto" || style.columnWidth !== "auto";
      const wrapsDown = style.display.endsWith("flex") && !isRow(style) && style.flexWrap !== "nowrap";
      if ((hasColumns || wrapsDown) && spillOf(element) > 0) {
        const why = "what does not fit its height goes into more columns";
        suspect("columns", element, [
          declared(element, "height") !== "auto" &&
            remedy({ height: "auto" }, ["height", "column-count", "column-width", "flex-wrap"], why),
          style.maxHeight !== "none" &&
            remedy({ "max-height": "none" }, ["max-height", "column-count", "column-width", "flex-wrap"], why),
        ]);
      }
      if (isGrid(style)) checkTracks(element, style);
      if (isRow(style) && style.flexWrap === "nowrap") {
        const items = childrenOf(element).filter(
          (node) => widthOf(node) && (node instanceof Text || !isOutOfFlow(styleOf(node))),
        );
        const rects = items.map(rectOf);
        const total =
          rects.reduce((most, rect) => Math.max(most, rect.right), -Infinity) -
          rects.reduce((least, rect) => Math.min(least, rect.left), Infinity);
        if (
          items.length > 1 &&
          rects.every((rect) => rect.width >= room - 1) &&
          items.every((item) => item instanceof Element && styleOf(item).flexShrink === "0") &&
          total > room
        ) {
          suspect("row", element, [
            remedy({ "overflow-x": "auto" }, ["display"], "it holds a strip of slides, and does not scroll"),
          ]);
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

    return { checkWords, checkLines, checkContainer };
  };
}
