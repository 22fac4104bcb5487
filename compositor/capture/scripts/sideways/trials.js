// Gives the tracker `trialsOf(gauge, ms)`, which tries remedies in the page until it no longer scrolls sideways.
//
// Causes hide one another, so remedies are heaped up, best first, until the overflow is gone. Then each is taken away,
// worst first, and stays away if it is not missed. An *edit* is one remedy for one suspect; a *batch* is edits alike.
(tracker) => {
  const { SLACK, rectOf, ancestorsOf, isReplaced } = tracker.boxes;
  const MOST_ROUNDS = 12;
  const MOST_TRIED_SINGLY = 64;
  const realTime = () => new File([], "").lastModified; // the page's clocks may be stopped

  tracker.trialsOf = (gauge, ms) => {
    const deadline = realTime() + ms;
    const trials = { batches: [], isOutOfTime: false };
    const hasTime = () => !(trials.isOutOfTime ||= realTime() > deadline);

    const originals = new Map();
    const sheets = new Map();
    const inForce = new Map(); // by element
    const important = (css) =>
      Object.entries(css)
        .map(([name, value]) => `${name}: ${value} !important`)
        .join("; ");
    const setRules = (root, key, rules) => {
      const own = sheets.get(root) ?? sheets.set(root, new Map()).get(root);
      if (!own.has(key))
        root.adoptedStyleSheets = [...root.adoptedStyleSheets, own.set(key, new CSSStyleSheet()).get(key)];
      own.get(key).replaceSync(rules);
      gauge.forgetContainers();
    };
    const restyle = (element) => {
      if (!originals.has(element)) originals.set(element, [element.getAttribute("style"), element.style.cssText]);
      const [attribute, cssText] = originals.get(element);
      element.style.cssText = cssText; // which a content security policy allows, where it may not allow the attribute
      if (element.getAttribute("style") !== attribute) {
        if (attribute === null) element.removeAttribute("style");
        else element.setAttribute("style", attribute);
      }
      for (const { pseudo, remedy } of inForce.get(element)) {
        for (const [name, value] of pseudo ? [] : Object.entries(remedy.css))
          element.style.setProperty(name, value, "important");
      }
    };
    const generated = new Set();
    const toggle = (edits, isOn) => {
      for (const edit of edits) {
        const own = inForce.get(edit.element) ?? inForce.set(edit.element, new Set()).get(edit.element);
        for (const set of edit.pseudo ? [own, generated] : [own]) set[isOn ? "add" : "delete"](edit);
        if (!edit.pseudo) restyle(edit.element);
        if (["position", "transform", "translate", "rotate", "scale"].some((name) => name in edit.remedy.css))
          gauge.forgetContainers();
      }
      for (const root of new Set(edits.filter((edit) => edit.pseudo).map((edit) => edit.element.getRootNode()))) {
        const rules = [...generated].map(
          ({ element, pseudo, remedy }) =>
            `[${tracker.attribute}="${tracker.numberOf(element)}"]${pseudo} { ${important(remedy.css)} }`,
        );
        setRules(root, "generated", `@layer { ${rules.join("\n")} }`);
      }
    };
    const isSound = () => [...inForce.values()].every((edits) => [...edits].every((edit) => edit.isSound()));

    // Every box counts, so that mending one cause shows even while a wider one is left.
    const excess = (overhangs = gauge.overhangs()) =>
      overhangs.reduce((sum, each) => sum + each.excess, gauge.overflow());
    // Only the outermost count, so that shuffling what is inside an overhang earns nothing.
    const outerExcess = () =>
      [...Map.groupBy(gauge.overhangs(), (each) => each.site).values()].reduce(
        (sum, within) => sum + within.reduce((most, each) => Math.max(most, each.excess), 0),
        gauge.overflow(),
      );

    const isBlocked = ({ element, pseudo, remedy }) =>
      !pseudo &&
      Object.keys(remedy.css).some(
        (name) =>
          element.style.getPropertyPriority(name) && originals.get(element)?.[1].includes("important") !== false,
      );
    // The first remedy that brings them inside, or else the one that does most. Null if each does harm.
    const choose = (suspects, before) => {
      const choices = suspects[0].remedies.map((_, at) =>
        suspects.map((each) => ({ ...each, remedy: each.remedies[at] })),
      );
      let best = null;
      for (const edits of choices.sort((a, b) => a.some(isBlocked) - b.some(isBlocked))) {
        toggle(edits, true);
        const overhangs = gauge.overhangs();
        const [left, limit] = [excess(overhangs), gauge.limit()];
        const isFit = isSound() && left <= before + SLACK;
        const isInside = ({ element, pseudo, kind }) =>
          pseudo || kind === "tracks" ? left < before : gauge.endOf(rectOf(element)) <= limit + SLACK;
        if (isFit && (choices.length === 1 || edits.every(isInside))) return { edits, overhangs };
        if (isFit && !(best?.left <= left + SLACK)) best = { edits, overhangs, left };
        toggle(edits, false);
      }
      if (best) toggle(best.edits, true);
      return best;
    };

    const heapUp = () => {
      let overhangs = gauge.overhangs();
      const { scopeOf, suspects } = tracker.suspectsOf(gauge, overhangs);
      const isNew = ({ element, pseudo, kind }) =>
        ![...(inForce.get(element) ?? [])].some((edit) => edit.kind === kind && edit.pseudo === pseudo);
      const groupKey = ({ kind, element, pseudo, remedies }) =>
        JSON.stringify([
          kind,
          element.localName,
          element.getAttribute("class"),
          pseudo,
          remedies.map((each) => each.css),
        ]);
      const groups = [...Map.groupBy(suspects.filter(isNew), groupKey).values()];
      const isLastResort = (group) => group[0].kind === "scroll";
      const added = [];
      const tryAll = (waiting) =>
        waiting.filter((group) => {
          const open = new Set(
            overhangs
              .filter((each) => each.site === each)
              .map(scopeOf)
              .flatMap((scope) => [scope, ...ancestorsOf(scope)]),
          );
          const wanted = group.filter((each) => open.has(each.scope));
          if (!wanted.length || !hasTime()) return false;
          const chosen = choose(wanted, excess(overhangs));
          if (!chosen) return true;
          overhangs = chosen.overhangs;
          added.push(chosen.edits);
          return false;
        });
      const before = excess(overhangs);
      // What did harm at first may not once the rest is in place, or when it is parted from its like.
      const refused = tryAll(tryAll(groups.filter((group) => !isLastResort(group))));
      tryAll(
        refused
          .filter((group) => group.length > 1 && group.length <= MOST_TRIED_SINGLY)
          .flat()
          .map((each) => [each]),
      );
      if (excess(overhangs) >= before - SLACK) tryAll(groups.filter(isLastResort));
      return added;
    };

    // Returns the batches that are needed. With no time left, one that is not known to be is given up.
    const thin = (batches, measure, singly) => {
      const level = gauge.overflow() && measure();
      const holds = () => (level ? measure() <= level + SLACK : gauge.overflow() <= 0) && isSound();
      const canDrop = (edits) => {
        toggle(edits, false);
        if (holds()) return true;
        toggle(edits, true);
        return false;
      };
      const needed = (edits) => {
        if (realTime() > deadline + ms / 2) {
          trials.isOutOfTime = true;
          toggle(edits, false);
          return [];
        }
        if (canDrop(edits)) return [];
        // Fields in a row share the blame, although shrinking some would make room for the rest.
        const areEquals = edits.every(
          ({ kind, element }) =>
            kind === "minimum" && isReplaced(element) && element.parentNode === edits[0].element.parentNode,
        );
        if (!singly || edits.length === 1 || areEquals) return edits;
        if (edits.length <= MOST_TRIED_SINGLY) return edits.filter((edit) => !canDrop([edit]));
        // Too many to try one by one: those go that stay inside, or else those of them that the edit does not resize.
        const widths = edits.map(({ element }) => rectOf(element).width);
        toggle(edits, false);
        const resized = new Set(edits.filter(({ element }, at) => rectOf(element).width !== widths[at]));
        const hanging = new Set(gauge.overhangs().flatMap(({ element }) => [element, ...ancestorsOf(element)]));
        toggle(edits, true);
        const inside = edits.filter((edit) => !hanging.has(edit.element));
        const idle = new Set(
          [inside, inside.filter((edit) => !resized.has(edit))].find((some) => some.length && canDrop(some)),
        );
        return edits.filter((edit) => !idle.has(edit));
      };
      const worstFirst = batches.toSorted((a, b) => a[0].rank - b[0].rank).reverse();
      return worstFirst
        .map(needed)
        .filter((edits) => edits.length)
        .reverse();
    };

    return Object.assign(trials, {
      toggle,
      setRules,
      important,
      outerExcess,
      search() {
        for (let round = 0; round < MOST_ROUNDS && gauge.overflow() > 0 && hasTime(); round++) {
          const before = excess();
          const kept = thin(heapUp(), excess, false);
          trials.batches.push(...kept);
          if (!kept.length || excess() >= before - SLACK) break;
        }
        // One edit can be needed only to keep another sound, so it takes two passes.
        for (const singly of [false, true]) trials.batches = thin(trials.batches, outerExcess, singly);
      },
      undo() {
        toggle(
          [...inForce.values()].flatMap((edits) => [...edits]),
          false,
        );
        for (const [root, own] of sheets)
          root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => ![...own.values()].includes(each));
      },
    });
  };
}
