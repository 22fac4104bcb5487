// What a user can scroll sideways: the page, as null, and elements by their numbers.
(tracker, isPhone) => {
  const html = document.documentElement;
  const scrolls = (element) => element.scrollWidth > element.clientWidth;
  const governor = getComputedStyle(html).overflow === "visible" && document.body ? document.body : html;
  const page = document.scrollingElement ?? html;
  // A phone widens its window to fit the overflow, even if that is hidden.
  const isLocked = /hidden|clip/.test(getComputedStyle(governor).overflowX) && !(isPhone && innerWidth > page.clientWidth);
  const inner = tracker.survey().everything.filter((element) => element !== html && element !== governor
    && scrolls(element) && /auto|scroll/.test(getComputedStyle(element).overflowX) && !element.matches("textarea, select"));
  const selectorOf = tracker.selectorMaker();
  const pathOf = (element) => (element ? [...pathOf(element.getRootNode().host), selectorOf(element)] : []);
  return {
    page: scrolls(page) && !isLocked,
    inner: inner.map((element) => ({ number: tracker.numberOf(element), path: pathOf(element), isBody: element === document.body })),
    lacksViewportTag: isPhone && !document.querySelector("meta[name=viewport i]"),
  };
}
