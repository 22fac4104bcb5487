// Asks the server for batches of scenes, and posts back what this browser makes of each.

const viewport = document.getElementById("viewport");
const FAR = 1e6;

function build(frame, built) {
  const element = document.createElement(frame.image ? "img" : "div");
  element.id = frame.id;
  element.style.cssText = frame.style;
  if (frame.image) element.src = frame.image;
  if (frame.text) element.append(frame.text);
  built.push([frame, element]);
  element.append(...(frame.children ?? []).map((child) => build(child, built)));
  return element;
}

// Unlike an <img>, a frame with an image is not stretched by `normal` alignment.
function unstretch(image) {
  const own = image.style;
  const inherited = image.parentElement.style.alignItems || "normal";
  if (!["absolute", "fixed"].includes(own.position) && (own.alignSelf || inherited) === "normal") {
    own.alignSelf = "flex-start";
  }
}

function rectOf(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [x, y, width, height];
}

function scrolledTo(element, x, y) {
  element.scrollTo(x, y);
  return [element.scrollLeft, element.scrollTop];
}

function read(scene) {
  const built = [];
  const root = build(scene.root, built);
  for (const [frame, element] of built) if (frame.image) unstretch(element);
  viewport.replaceChildren();
  document.documentElement.style.fontSize = root.style.fontSize;
  viewport.style.cssText = `width: ${scene.width}px; height: ${scene.height}px; --scrollbar: ${scene.scrollbar}px`;
  viewport.className = scene.scrollbar ? "" : "no-bars";
  viewport.append(root);

  const readings = {};
  for (const [frame, element] of built) {
    const own = (readings[frame.id] = {
      bounding_rect: rectOf(element),
      client_size: [element.clientWidth, element.clientHeight],
    });
    if (!frame.image) own.scroll_size = [element.scrollWidth, element.scrollHeight];
  }
  for (const [frame, element] of built.filter(([frame]) => frame.scroll)) {
    readings[frame.id].scroll_range = [...scrolledTo(element, -FAR, -FAR), ...scrolledTo(element, FAR, FAR)];
    readings[frame.id].scroll_offset = scrolledTo(element, ...frame.scroll);
  }
  for (const [frame, element] of built) readings[frame.id].scrolled_rect = rectOf(element);
  return readings;
}

const loadedImages = new Map(); // while these live, a new <img> has its size at once

async function loadImages(frame) {
  if (frame.image && !loadedImages.has(frame.image)) {
    const image = new Image();
    loadedImages.set(frame.image, image);
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: frame.image }));
  }
  for (const child of frame.children ?? []) await loadImages(child);
}

let answer = null;
for (;;) {
  const scenes = await (await fetch("exchange", { method: "POST", body: JSON.stringify(answer) })).json();
  if (!scenes) break;
  try {
    await Promise.all([...document.fonts].map((font) => font.load()));
    for (const scene of scenes) await loadImages(scene.root);
    answer = { readings: scenes.map(read) };
  } catch (error) {
    answer = { error: String(error) };
  }
}
