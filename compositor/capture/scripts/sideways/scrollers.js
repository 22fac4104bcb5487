// Whether a user can scroll the page sideways, and which elements. It gives the tracker `overflowOf(scroller)`, in px.
(tracker, isPhone) => {
  const html = document.documentElement;
  const propagator = tracker.overflowPropagator();
  const page = document.scrollingElement ?? html;
  tracker.overflowOf = (element) => {
    const overflow = element.scrollWidth - element.clientWidth;
    // The window of a phone that has zoomed out is rounded up, and counts as content.
    const isRounding =
      isPhone && element === page && overflow === 1 && !(document.body?.scrollWidth > page.clientWidth);
    return isRounding ? 0 : overflow;
  };
  const scrolls = (element) => tracker.overflowOf(element) > 0;
  // A phone widens its window to fit the overflow, even if that is hidden.
  const isLocked =
    /hidden|clip/.test(getComputedStyle(propagator).overflowX) && !(isPhone && innerWidth > page.clientWidth);
  const inner = tracker
    .survey()
    .everything.filter(
      (element) =>
        element !== html &&
        element !== propagator &&
        scrolls(element) &&
        /auto|scroll/.test(getComputedStyle(element).overflowX) &&
        !element.matches("textarea, select"),
    );
  const selectorOf = tracker.selectorMaker();
  const pathOf = (element) => (element ? [...pathOf(element.getRootNode().host), selectorOf(element)] : []);
  return {
    page: scrolls(page) && !isLocked,
    inner: inner.map((element) => ({
      number: tracker.numberOf(element),
      path: pathOf(element),
      isBody: element === document.body,
    })),
    lacksViewportTag: isPhone && !document.querySelector("meta[name=viewport i]"),
  };
}
