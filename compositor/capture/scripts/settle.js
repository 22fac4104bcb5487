// Resolves to true once fonts and images are in and the DOM has been still for a while, or to false when time is up.
async ([quietMs, limitMs]) => {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  // The scene holds the whole page, so nothing may wait to be scrolled to.
  for (const lazy of document.querySelectorAll("[loading=lazy i]")) lazy.loading = "eager";

  let changed = true;
  let expired = false;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });

  const settled = async () => {
    while (changed && !expired) {
      changed = false;
      await document.fonts.ready;
      const lastRequest = requestAnimationFrame(() => {});
      await pause(quietMs);
      // A chart that is drawing itself changes no node, but asks for frames.
      changed ||= requestAnimationFrame(() => {}) > lastRequest + 1 && document.querySelector("canvas") !== null;
      changed ||= [...document.images].some((image) => !image.complete);
    }
    return true;
  };
  const result = await Promise.race([settled(), pause(limitMs).then(() => false)]);
  expired = true;
  observer.disconnect();
  return result;
}
