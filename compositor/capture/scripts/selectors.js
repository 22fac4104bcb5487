// Gives the tracker `selectorMaker()`, whose result names an element within its own document or shadow root.
// A maker is good only until the DOM changes.
(tracker) => {
  tracker.selectorMaker = () => {
    const tagOf = (element) => CSS.escape(element.localName);
    const isPlain = (name) => CSS.escape(name) === name;
    const stepsOf = (element) => {
      const classes = [...element.classList].filter((name) => !tracker.toggledClasses.has(name));
      classes.sort((a, b) => isPlain(b) - isPlain(a));
      const id = element.getAttribute("id");
      const named = classes.map((name) => `${tagOf(element)}.${CSS.escape(name)}`);
      return [...(id ? [`#${CSS.escape(id)}`] : []), ...named, tagOf(element)];
    };
    const remembered = (work) => {
      const found = new Map();
      return (key) => found.get(key) ?? found.set(key, work(key)).get(key);
    };
    const tally = (elements) => {
      const counts = new Map();
      const places = new Map();
      for (const element of elements) {
        // Quirks mode pays no heed to case.
        for (const step of stepsOf(element)) counts.set(step.toLowerCase(), (counts.get(step.toLowerCase()) ?? 0) + 1);
        places.set(element, counts.get(tagOf(element).toLowerCase()));
      }
      return { places, uniqueStep: (element) => stepsOf(element).find((step) => counts.get(step.toLowerCase()) === 1) };
    };
    const inRoot = remembered((root) => tally(root.querySelectorAll("*")));
    const inParent = remembered((parent) => tally(parent.children));

    const selectorOf = remembered((element) => {
      const above = () => (element.parentElement ? selectorOf(element.parentElement) : ":host");
      const [likeliest] = stepsOf(element);
      if (element === document.documentElement) return "html";
      // What a script adds has no lasting place, so it is named by its kind.
      if (tracker.latecomers.has(element)) return likeliest.startsWith("#") ? likeliest : `${above()} > ${likeliest}`;
      const alone = inRoot(element.getRootNode()).uniqueStep(element);
      if (alone) return alone;
      const { places, uniqueStep } = inParent(element.parentNode);
      return `${above()} > ${uniqueStep(element) ?? `${likeliest}:nth-of-type(${places.get(element)})`}`;
    });
    return selectorOf;
  };

  // For each number, a selector that `document.querySelectorAll` takes, or null if that element is gone.
  tracker.selectors = (numbers) => {
    const selectorOf = tracker.selectorMaker();
    const outermost = (element) => (element.getRootNode().host ? outermost(element.getRootNode().host) : element);
    return JSON.stringify(numbers.map((number) => {
      const element = tracker.elements[number];
      return element.isConnected ? selectorOf(outermost(element)) : null;
    }));
  };
}
