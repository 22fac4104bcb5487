// Whether the page stays as it is for a while. Its timers must be running.
async (quietMs) => {
  let changed = false;
  const observer = new MutationObserver(() => (changed = true));
  observer.observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  const lastRequest = requestAnimationFrame(() => {});
  await new Promise((resolve) => setTimeout(resolve, quietMs));
  observer.disconnect();
  // A chart that is drawing itself changes no node, but asks for frames.
  return !changed && !(requestAnimationFrame(() => {}) > lastRequest + 1 && document.querySelector("canvas"));
}
