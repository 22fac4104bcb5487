// What makes a box itself too wide: its width, its margins, its padding, or a minimum that its content sets.
// An `inquiry` is what suspects.js hands its checks.
(tracker) => {
  const { styleOf, px, borderAndPaddingOf, ancestorsOf, isReplaced, isOutOfFlow, transformsOf, clips } = tracker.boxes;

  tracker.sizeChecks = (gauge, inquiry) => {
    const { root, view, start, end } = gauge;
    const {
      declared,
      widthOf,
      shown,
      remedy,
      boxAbove,
      blockAbove,
      innerWidthOf,
      isRow,
      isGrid,
      isTable,
      itemsOf,
      isLength,
      tagOf,
      unspilt,
      portWidth,
      hangs,
      sticksOut,
      roomOf,
      isTooWide,
      mayProp,
      staysInView,
      suspect,
    } = inquiry;
    const checkMargins = (element, style) => {
      const isNegative = (side) => px(style, `margin-${side}`) < 0;
      if (!isNegative(end) || !sticksOut(element) || isOutOfFlow(style)) return;
      const css = { ...(isNegative(start) && { [`margin-${start}`]: "0" }), [`margin-${end}`]: "0" };
      suspect("margin", element, [
        remedy(
          css,
          [`margin-${end}`],
          "a negative margin pulls it out of its parent, which has too little padding to take it",
        ),
      ]);
    };

    // The one item of a row that takes all of it. Where several do, they are slides.
    const unshrinking = (element, style, hasRemedy) => {
      const row = boxAbove(element);
      const room = roomOf(row) - borderAndPaddingOf(styleOf(row));
      if (
        hasRemedy ||
        widthOf(element) < room - 1 ||
        itemsOf(row).filter((each) => widthOf(each) >= room - 1).length > 1
      )
        return [];
      const why = `it will not shrink from ${shown(widthOf(element))}, in a row of ${shown(room)}`;
      return [
        px(style, "min-width") > 0 && remedy({ "min-width": "0" }, ["min-width"], why),
        style.flexShrink === "0" && remedy({ "flex-shrink": "1" }, ["flex-shrink", "width"], why),
      ].filter(Boolean);
    };

    const checkSize = (element, style) => {
      const isCell =
        style.display === "table-cell" &&
        isLength(declared(element, "min-width")) &&
        px(style, "min-width") > portWidth / 2;
      if ((/^table-(?!caption)/.test(style.display) && !isCell) || (style.display === "inline" && !isReplaced(element)))
        return;
      const [width, least] = [declared(element, "width"), declared(element, "min-width")];
      const inRow = Boolean(boxAbove(element)) && isRow(styleOf(boxAbove(element)));
      const basis = inRow && !/^(auto|0%|0px)$/.test(style.flexBasis) ? style.flexBasis : "";
      const adds = style.boxSizing === "content-box" && borderAndPaddingOf(style) > 0;
      const sizing = adds ? { "box-sizing": "border-box" } : {};
      const wide = `it is ${shown(widthOf(element))} wide`;
      const tooWide = isTooWide(element)
        ? `${wide}, with room for ${shown(roomOf(element))}`
        : `${wide}, and holds its parent open`;
      const isShare = [width, basis, least].some((value) => value.includes("%")) || style.maxWidth === "100%";
      const remedies = [];
      let isYielding = false; // it would shrink, if its parent did
      if (isShare && adds && (sticksOut(element) || inRow)) {
        const blame = ["width", "flex-basis", `padding-${end}`, `padding-${start}`, `border-${end}-width`];
        remedies.push(
          remedy(sizing, blame, "its padding and border are added to its width, as box-sizing is content-box"),
        );
      }
      if (width.includes("%") && sticksOut(element) && !inRow && !isReplaced(element)) {
        if (parseFloat(width) > 100 || width.startsWith("calc"))
          remedies.push(remedy({ width: "100%", ...sizing }, ["width"], tooWide));
        if (isOutOfFlow(style) && px(style, start) > 0 && px(style, start) < portWidth / 2 && parseFloat(width) >= 90) {
          remedies.push(
            remedy(
              { width: "auto", [end]: "0" },
              ["width", start],
              "it is as wide as its container, and starts further in",
            ),
          );
        } else if (px(style, `margin-${start}`) > 0) {
          remedies.push(remedy({ width: "auto" }, ["width", `margin-${start}`], "its margin is added to its width"));
        }
      }
      if (Math.abs(px(style, "width") - view.width) < 1 && isLength(width) && hangs(element)) {
        const why =
          view.width > portWidth
            ? "it is as wide as the window, which includes the scrollbar"
            : "it is as wide as the window, and has less room than that";
        const isPulled = px(style, `margin-${start}`) < 0 || (style.position === "relative" && px(style, start) !== 0);
        const back = {
          "margin-inline": "0",
          ...(style.position === "relative" && { "inset-inline": "auto" }),
          ...Object.fromEntries(transformsOf(style).map((name) => [name, "none"])),
        };
        remedies.push(
          isPulled
            ? remedy(
                { width: "auto", ...back },
                ["width", `margin-${start}`],
                why,
                "To keep it full-bleed, move it out of its column.",
              )
            : remedy(
                { width: px(style, `margin-${start}`) && !isReplaced(element) ? "auto" : "100%", ...sizing },
                ["width"],
                why,
              ),
        );
      }
      if (
        mayProp(element) ||
        (sticksOut(element) &&
          isLength(least) &&
          !isOutOfFlow(style) &&
          widthOf(element) > innerWidthOf(blockAbove(element)))
      ) {
        const fit = { "max-width": "100%", ...sizing };
        if (
          /^[\d.]+(px|%)$|content|\(/.test(least) &&
          least !== "0px" &&
          !element.matches("fieldset") &&
          (!isLength(least) || px(style, "min-width") >= px(style, "width") - 1)
        ) {
          remedies.push(remedy({ "min-width": "0" }, ["min-width"], tooWide));
          if (width !== "auto" || isReplaced(element))
            remedies.push(remedy({ "min-width": "0", ...fit }, ["min-width", "width"], tooWide));
        } else if (isReplaced(element) && (style.maxWidth !== "100%" || (adds && sticksOut(element)))) {
          const keepsShape = element.matches("img, video, canvas, svg[viewBox]");
          const note = element.matches("svg:not([viewBox])")
            ? "Give it a viewBox too, or it is cropped and not scaled."
            : "";
          const why = `${tagOf(element)} ${tooWide.slice("it ".length)}`;
          const height = keepsShape ? { height: "auto" } : {};
          remedies.push(
            remedy({ ...fit, ...height }, ["width"], why, note),
            remedy({ width: "100%", ...sizing, ...height }, ["width"], why, note),
          );
        } else if (isReplaced(element)) {
          isYielding = true;
        } else if (
          isLength(width) ||
          isLength(basis) ||
          width === "max-content" ||
          (style.aspectRatio !== "auto" && sticksOut(element))
        ) {
          const blame = ["width", "flex-basis", "flex-shrink", "aspect-ratio"];
          remedies.push(remedy(fit, blame, tooWide));
          if (isLength(width)) remedies.push(remedy({ width: "100%", "max-width": width, ...sizing }, blame, tooWide));
          if (inRow && style.flexShrink === "0")
            remedies.push(remedy({ "flex-shrink": "1", "min-width": "0" }, blame, tooWide));
        }
      }
      if (inRow && !isReplaced(element)) remedies.push(...unshrinking(element, style, remedies.length > 0));
      suspect("size", element, remedies);
      return isYielding || remedies.length > 0;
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
          remedies.push(
            remedy(
              { "min-width": "0" },
              [],
              `a ${isGrid(around) ? "grid" : "flex"} item has min-width: auto, so it ${holds}`,
            ),
          );
        }
        if (isItem && isRow(around) && style.flexShrink === "0" && mayProp(element)) {
          remedies.push(remedy({ "flex-shrink": "1", "min-width": "0" }, ["flex-shrink"], `it ${holds}`));
        }
        if (element.matches("fieldset"))
          remedies.push(remedy({ "min-width": "0" }, [], `a fieldset has min-width: min-content, so it ${holds}`));
        if (isTable(style) && element !== yielding && clips(yielding) && !isReplaced(yielding)) {
          remedies.push(remedy({ "table-layout": "fixed", width: "100%" }, [], `a table ${holds}`));
        } else if (
          !isItem &&
          !style.display.includes("table") &&
          sticksOut(element) &&
          isTooWide(element) &&
          !isLength(declared(element, "width")) &&
          !isReplaced(element)
        ) {
          remedies.push(
            remedy(
              {
                "max-width": "100%",
                ...(borderAndPaddingOf(style) && style.boxSizing === "content-box" && { "box-sizing": "border-box" }),
              },
              ["float", "display", "width"],
              `it is sized by its content, so it ${holds}`,
            ),
          );
        }
        if (!remedies.length) continue;
        const [fits, stays] = [
          unspilt(isTable(style) ? [...element.querySelectorAll("td, th")] : [element]),
          staysInView(element),
        ];
        suspect("minimum", element, remedies, { isSound: () => fits() && stays() });
      }
    };

    const checkSpacing = (element, style) => {
      if (!hangs(element) || !sticksOut(element)) return;
      const margin = px(style, `margin-${start}`);
      const isPadded = px(style, "padding-left", "padding-right") > roomOf(element) / 2;
      const isItem = /flex|grid/.test(styleOf(boxAbove(element)).display);
      suspect("spacing", element, [
        isPadded &&
          remedy(
            { "padding-inline": "1rem" },
            [`padding-${start}`, `padding-${end}`],
            "its padding leaves no room for its content",
          ),
        margin > 0 &&
          !isItem &&
          remedy(
            { [`margin-${start}`]: style.display === "block" && style.float === "none" ? "auto" : "0" },
            [`margin-${start}`, "width"],
            "its margin pushes it past the edge",
          ),
      ]);
    };

    return { checkMargins, checkSize, checkMinimums, checkSpacing };
  };
}
