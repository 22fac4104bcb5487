// Finds the fixes for one scroller, and proves them as they will be printed: as rules, with their own selectors.
// The page is left as it was.
async (tracker, { number, ms, isPhone }) => {
  const { SLACK, styleOf, ancestorsOf, isOutOfFlow, containerOf } = tracker.boxes;
  const { latecomers } = tracker;
  tracker.hold();
  tracker.latecomers = new WeakSet(); // a fix is for the very element, and not for its kind
  const gauge = tracker.gaugeOf(number === null ? null : tracker.elements[number], isPhone);
  const trials = tracker.trialsOf(gauge, ms);
  const selectorOf = tracker.selectorMaker();
  const hostsOf = (element) =>
    element.getRootNode().host ? [...hostsOf(element.getRootNode().host), element] : [element];
  const spelled = (css) =>
    Object.entries(css)
      .map(([name, value]) => `${name}: ${value}`)
      .join("; ");

  // One selector for just these elements, which are of one root.
  const selectorOfAll = (elements, ending) => {
    const [first, wanted] = [elements[0], new Set(elements)];
    const isExact = (selector) => {
      const selected = first.getRootNode().querySelectorAll(selector);
      return selected.length === wanted.size && [...selected].every((each) => wanted.has(each));
    };
    const stepsOf = (element) =>
      [...[...element.classList].map((name) => `.${CSS.escape(name)}`), ""].map(
        (step) => CSS.escape(element.localName) + step,
      );
    const common = ancestorsOf(first).find((above) => elements.every((each) => each !== above && above.contains(each)));
    const ways = common
      ? [
          "",
          `${selectorOf(common)} > `,
          `${selectorOf(common)} `,
          ...stepsOf(first.parentElement).map((step) => `${selectorOf(common)} ${step} > `),
        ]
      : [""];
    const shared = elements.length > 1 && ways.flatMap((way) => stepsOf(first).map((step) => way + step)).find(isExact);
    return (shared ? [shared] : elements.map(selectorOf)).map((selector) => selector + ending).join(", ");
  };

  // The edits of one element make one fix, and so do those of elements that are alike.
  const gather = (edits) => {
    const byPart = [...Map.groupBy(edits, ({ element, pseudo }) => tracker.numberOf(element) + pseudo).values()];
    const cssOf = (own) => Object.assign({}, ...own.map(({ remedy }) => remedy.css));
    const groupKey = (own) => {
      const { element, pseudo, kind } = own[0];
      const { host } = element.getRootNode();
      return JSON.stringify([
        kind,
        element.localName,
        element.getAttribute("class"),
        element.getAttribute("id")?.replace(/\d+/g, ""),
        pseudo,
        cssOf(own),
        host && tracker.numberOf(host),
      ]);
    };
    const fixes = [...Map.groupBy(byPart, groupKey).values()].map((parts) => {
      const elements = parts.map(([{ element }]) => element);
      const [{ element, pseudo }] = parts[0];
      return {
        element,
        pseudo,
        elements,
        edits: parts.flat(),
        own: parts[0],
        css: cssOf(parts[0]),
        selector: selectorOfAll(elements, pseudo),
        notes: [],
      };
    });
    const placeOf = ({ element }) => hostsOf(element)[0];
    return fixes.sort((a, b) =>
      placeOf(a).compareDocumentPosition(placeOf(b)) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1,
    );
  };

  // A rule in the document cannot select what is in a shadow root, so it must work through the host.
  const waysOf = ({ element, pseudo, elements, selector, css }) => {
    const [host, ...inner] = hostsOf(element);
    if (!inner.length) {
      const note = "The :not() is only there to outrank an !important declaration. Better, change that one.";
      return [
        { css, selector },
        ...[":not(#_)", ":not(#_#_#_)"].map((weight) => ({
          css,
          note,
          selector: selectorOfAll(elements, weight + pseudo),
        })),
      ];
    }
    const scrolls = { ...(styleOf(host).display === "inline" && { display: "block" }), "overflow-x": "auto" };
    const outside = [
      ...(["overflow-wrap", "white-space"].some((name) => name in css) ? [css] : []),
      scrolls,
      { ...scrolls, "max-width": "100%" },
      { ...scrolls, position: "relative" },
    ];
    const note = `Better, if the component is yours: ${selector} { ${spelled(css)} } in its shadow root, which was tried too.`;
    return [
      ...(inner.length === 1 && element.part.length
        ? [{ css, selector: `${selectorOf(host)}::part(${CSS.escape(element.part[0])})${pseudo}` }]
        : []),
      ...outside.map((each) => ({ css: each, selector: selectorOf(host), note })),
    ];
  };

  const prove = (fixes) => {
    const level = trials.outerExcess();
    const holds = () => trials.outerExcess() <= level + SLACK;
    const rules = [];
    const works = (...ways) => {
      trials.setRules(
        document,
        "proof",
        [...rules, ...ways].map(({ selector, css }) => `${selector} { ${trials.important(css)} }`).join("\n"),
      );
      return holds();
    };
    for (const fix of fixes) {
      trials.toggle(fix.edits, false);
      const {
        element,
        own: [{ kind }],
      } = fix;
      // Moving a box in changes the design, where clipping it does not.
      const around =
        kind === "offset" &&
        fix.elements.length === 1 &&
        !element.getRootNode().host &&
        (isOutOfFlow(styleOf(element)) ? containerOf(element) : element.parentElement);
      const isDrawnSo = around && ("transform" in fix.css || "rotate" in fix.css || !/\S/.test(element.textContent));
      if (
        isDrawnSo &&
        !around.matches("html, body") &&
        works({ selector: selectorOf(around), css: { "overflow-x": "clip" } })
      ) {
        fix.notes.push(
          `To keep it where it is and cut it off at the edge: ${selectorOf(around)} { overflow-x: clip }, which was tried too.`,
        );
      }
      const ways = waysOf(fix);
      const way = ways.find((each) => works(each));
      if (way) {
        rules.push(way);
        Object.assign(fix, { selector: way.selector, css: way.css });
        if (way.note) fix.notes.push(way.note);
      } else {
        trials.toggle(fix.edits, true);
        const [host, ...inner] = hostsOf(element);
        fix.notes.push(
          inner.length
            ? `No rule outside works: the fix is for ${fix.selector} in its shadow root.`
            : "No added rule outranks the !important declaration, so change that one.",
        );
        if (inner.length) fix.selector = selectorOf(host);
      }
    }
    works();
  };

  const describe = ({ element, selector, css, own, elements, notes }) => ({
    selector,
    fix: spelled(css),
    elements: elements.length,
    inside: element.getRootNode().host ? selectorOf(element) : "",
    notes: [...new Set([...own.map(({ remedy }) => remedy.note), ...notes])].filter(Boolean),
    faults: own.map(({ remedy: { why, blame, blamed }, ...edit }) => {
      const { element: owner, pseudo } = blamed ?? edit;
      return { why, blame, path: hostsOf(owner).map(selectorOf), pseudo, isRtl: styleOf(owner).direction === "rtl" };
    }),
  });

  const amount = gauge.overflow();
  try {
    trials.search();
    const fixes = gather(trials.batches.flat());
    prove(fixes);
    const sites = gauge
      .overhangs()
      .filter((each) => each.site === each)
      .sort((a, b) => b.excess - a.excess);
    return JSON.stringify({
      edge: gauge.end,
      amount,
      fixes: fixes.map(describe),
      numbers: fixes.flatMap(({ elements }) => elements.map(tracker.numberOf)),
      remaining: gauge.overflow(),
      unmended: [...new Set(sites.map(({ element, pseudo }) => selectorOf(hostsOf(element)[0]) + pseudo))].slice(0, 3),
      isOutOfTime: trials.isOutOfTime,
    });
  } catch (error) {
    // A page can redefine what the search relies on, which must not cost the user the capture.
    const nothing = { fixes: [], numbers: [], unmended: [], isOutOfTime: false };
    return JSON.stringify({ ...nothing, edge: gauge.end, amount, remaining: amount, failure: String(error) });
  } finally {
    trials.undo();
    tracker.latecomers = latecomers;
    await tracker.release();
  }
}
