// What puts a box past the edge: insets, transforms and animations, also of pseudo-elements.
// An `inquiry` is what suspects.js hands its checks.
(tracker) => {
  const { styleOf, px, ancestorsOf, childrenOf, rectOf, isReplaced, isOutOfFlow, transformsOf, clips, containerOf } =
    tracker.boxes;

  tracker.placeChecks = (gauge, inquiry) => {
    const { root, view, start, end, startOf, endOf } = gauge;
    const {
      declared,
      widthOf,
      shown,
      remedy,
      blockAbove,
      itemsOf,
      isContent,
      descendantsOf,
      limit,
      portWidth,
      hangs,
      sticksOut,
      roomOf,
      suspect,
    } = inquiry;
    const FAR_AWAY = 900; // px

    const cutsNothing = (box, spared = null) => {
      const inside = descendantsOf(box)
        .filter((each) => each === box || !(each.closest("[aria-hidden=true]") || spared?.contains(each)))
        .flatMap((each) =>
          isReplaced(each) ? [each].filter(isContent) : childrenOf(each).filter((node) => node instanceof Text),
        );
      return () => {
        const edges = rectOf(box);
        return inside
          .map(rectOf)
          .every((rect) => !rect.width || (rect.left >= edges.left - 1 && rect.right <= edges.right + 1));
      };
    };

    const transformRemedy = (element, pseudo = "") => {
      const names = transformsOf(styleOf(element, pseudo));
      const animation = element
        .getAnimations({ subtree: Boolean(pseudo) })
        .find(
          ({ effect }) =>
            effect.target === element &&
            (effect.pseudoElement ?? "") === pseudo &&
            effect.getKeyframes().some((keyframe) => names.some((name) => name in keyframe)),
        );
      const css = Object.fromEntries(names.map((name) => [name, "none"]));
      if (!animation) return names.length > 0 && remedy(css, names, "a transformed box counts where it is drawn");
      const held = names
        .map((name) => `${name}: ${pseudo ? styleOf(element, pseudo)[name] : declared(element, name)}`)
        .join("; ");
      return remedy(
        css,
        ["animation-name"],
        `its animation has it at ${held}`,
        "An animation outranks a plain declaration, so change its keyframes.",
      );
    };

    const checkClip = (element, pseudo, kind) => {
      const container = isOutOfFlow(styleOf(element, pseudo))
        ? containerOf(element, pseudo)
        : pseudo
          ? element
          : blockAbove(element);
      const box =
        container &&
        [container, ...ancestorsOf(container)].find(
          (each) => !hangs(each) && endOf(rectOf(each)) > limit - portWidth / 4 && styleOf(each).display !== "inline",
        );
      if (!box || box.matches("html, body") || (kind === "generated" && box !== element)) return;
      const why = `${pseudo ? `its ${pseudo}` : `a decorative <${element.localName}> in it`} reaches past the edge`;
      const blamed = { element, pseudo };
      suspect(
        kind,
        box,
        [
          {
            ...remedy({ "overflow-x": "clip" }, [end, start, "width", ...transformsOf(styleOf(element, pseudo))], why),
            blamed,
          },
        ],
        { isSound: cutsNothing(box) },
      );
    };

    const isDrawer = (element) =>
      widthOf(containerOf(element) ?? root) >= portWidth * 0.75 &&
      (rectOf(element).height >= view.height / 2 ||
        element.matches("nav, aside, dialog, [role=dialog]") ||
        (widthOf(element) >= portWidth / 2 && isContent(element)));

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
      const clip = {
        ...remedy(css, blame, `its <${element.localName}> waits beyond the edge, and is not clipped`),
        blamed: { element, pseudo: "" },
      };
      suspect("clip", box, [clip], { isSound: cutsNothing(box, element) });
    };

    // A ticker or a carousel is meant to be longer than the window that it is seen through.
    const checkStrip = (element, style) => {
      const wrapper = blockAbove(element);
      if (
        !wrapper ||
        wrapper === root ||
        wrapper.matches("body, main") ||
        itemsOf(wrapper).length > 1 ||
        !hangs(element) ||
        !sticksOut(element)
      )
        return;
      const isTicker =
        element.getAnimations().some(({ effect }) => effect.getTiming().iterations === Infinity) &&
        transformsOf(style).length;
      const isCarousel = /^([2-9]|\d\d)\d\d%$/.test(declared(element, "width")) && itemsOf(element).length > 1;
      const [css, why] = isTicker
        ? ["clip", "an endless animation moves its content past the edge"]
        : ["auto", "it holds a strip of slides, and does not scroll"];
      const blamed = { element, pseudo: "" };
      suspect("strip", wrapper, [
        (isTicker || isCarousel) && { ...remedy({ "overflow-x": css }, ["width", "animation-name"], why), blamed },
      ]);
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
        const side =
          declared(element, start) === "auto" || (declared(element, end) !== "auto" && px(style, end) < 0)
            ? end
            : start;
        const away = startOf(rect) - limit;
        if (away >= FAR_AWAY && !moved) {
          const css = { [end]: "auto", [start]: `${-Math.round(Math.abs(px(style, side)))}px` };
          suspect(
            "parked",
            element,
            [remedy(css, [side], `it is hidden off the ${end}, which is the side that scrolls`)],
            { isSound: () => true },
          );
        } else if (away >= -1 && isDrawer(element)) {
          return checkDrawer(element, [...transformsOf(style), side, "position"]);
        }
        const unseen =
          style.visibility === "hidden" || style.opacity === "0" ? ", and counts although it is invisible" : "";
        const css = { ...(declared(element, start) !== "auto" && side === start && { [start]: "auto" }), [end]: "0" };
        const placed = remedy(css, [side, "position"], `it is placed past the edge${unseen}`);
        const isMovedOut = moved && rect.width - element.offsetWidth > 1 && px(style, end) >= 0;
        if (moved && px(style, end) >= 0)
          remedies.push(...(isMovedOut || side === end ? [moved, placed] : [placed, moved]));
        else remedies.push(placed, moved && { ...placed, css: { ...css, ...moved.css } });
        if (px(style, `margin-${end}`) < 0)
          remedies.unshift(
            remedy({ [`margin-${end}`]: "0" }, [`margin-${end}`], "a negative margin pulls it past the edge"),
          );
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

    const checkGenerated = (element, pseudo) => {
      const style = styleOf(element, pseudo);
      const isPlaced = isOutOfFlow(style);
      const hasWords = /\p{L}{2}/u.test(style.content) && !/url\(|gradient\(/.test(style.content);
      if (isPlaced && !hasWords) checkClip(element, pseudo, "generated");
      const wide = `it is ${shown(px(style, "width"))} wide`;
      suspect(
        "generated",
        element,
        [
          px(style, "width") > (isPlaced ? portWidth : roomOf(element)) &&
            remedy({ "max-width": "100%" }, ["width"], wide),
          px(style, `margin-${end}`) < 0 &&
            remedy({ [`margin-${end}`]: "0" }, [`margin-${end}`], "a negative margin pulls it past the edge"),
          hasWords &&
            !isPlaced &&
            style.textWrapMode === "nowrap" &&
            remedy({ "white-space": "normal" }, ["text-wrap-mode", "content"], "its content is kept on one line"),
          hasWords && !isPlaced && remedy({ "overflow-wrap": "anywhere" }, ["content"], "its text cannot break"),
          isPlaced &&
            remedy(
              { ...(px(style, start) > 0 && { [start]: "auto" }), [end]: "0" },
              [start, end, "position"],
              "it is placed past the edge",
            ),
          transformRemedy(element, pseudo),
          style.position === "relative" && remedy({ "inset-inline": "0" }, [start, end], "it is shifted past the edge"),
        ],
        { pseudo },
      );
      if (!hasWords) checkClip(element, pseudo, "clip");
    };

    return { checkStrip, checkPlace, checkGenerated };
  };
}
