// Asks the server for batches of scenes or stories, and posts back what this browser makes of each.

import { readParagraph } from "./page.text.js";

const viewport = document.getElementById("viewport");
const FAR = 1e6;

function build(frame, built) {
  const element = document.createElement(frame.image ? "img" : "div");
  element.id = frame.id;
  element.style.cssText = frame.style.replace(/(\d)v(w|h|min|max)\b/g, "$1cq$2"); // of #viewport, not the window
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

function show(scene) {
  const built = [];
  const root = build(scene.root, built);
  for (const [frame, element] of built) if (frame.image) unstretch(element);
  viewport.replaceChildren();
  document.documentElement.style.fontSize = root.style.fontSize;
  viewport.style.cssText = `width: ${scene.width}px; height: ${scene.height}px; --scrollbar: ${scene.scrollbar}px`;
  viewport.className = scene.scrollbar ? "" : "no-bars";
  viewport.append(root);
  return built;
}

function read(scene) {
  const built = show(scene);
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

// Chromium spells a mix with currentcolor in this way.
const asRgb = (value) =>
  value.replace(/color\(srgb (\S+) (\S+) ([^ )]+)/g, (_, ...rgb) => `rgb(${rgb.slice(0, 3).map((c) => c * 255).join(" ")}`);

// What a frame's background colour comes to over white.
function pixelOf(element) {
  const style = getComputedStyle(element);
  let [red, green, blue, alpha = 1] = asRgb(style.backgroundColor).match(/-?[\d.]+(e-?\d+)?/g).map(Number);
  if (style.visibility !== "visible" || !element.getClientRects().length) alpha = 0;
  for (let each = element; each; each = each.parentElement) alpha *= getComputedStyle(each).opacity;
  return [red, green, blue].map((channel) => 255 + (Math.max(0, Math.min(255, channel)) - 255) * alpha);
}

function watch([id, quantity]) {
  const element = document.getElementById(id);
  if (quantity === "rect") return rectOf(element);
  return quantity === "pixel" ? pixelOf(element) : asRgb(getComputedStyle(element).getPropertyValue(quantity));
}

// The browser's clock stands still during a task, so we move each animation on ourselves. To call pause() would
// cut it off from animation-play-state.
function play(story) {
  const rules = Object.entries(story.keyframes).map(([name, css]) => `@keyframes ${name} { ${css} }`);
  document.getElementById("keyframes").textContent = rules.join("\n");
  const declared = new Map(show(story.scene).map(([frame, element]) => [element, frame.style]));
  const elapsed = new Map();
  // An animation that is over at once is listed only if it fills, yet an edit can revive it. So we make all fill for
  // a moment, unless there are transitions, which Firefox would then get wrong.
  const mayFill = !JSON.stringify(story).includes("transition");
  const flush = () => {
    viewport.getBoundingClientRect();
    viewport.classList.toggle("filling", mayFill);
    for (const animation of document.getAnimations()) if (!elapsed.has(animation)) elapsed.set(animation, 0);
    viewport.classList.remove("filling");
    viewport.getBoundingClientRect();
  };
  let now = 0;
  flush();
  return story.steps.map(({ at, edits }) => {
    for (const [animation, time] of elapsed) {
      if (["idle", "paused"].includes(animation.playState)) continue;
      elapsed.set(animation, (animation.currentTime = time + at - now));
    }
    now = at;
    flush();
    for (const [id, css] of edits) {
      const element = document.getElementById(id);
      declared.set(element, `${declared.get(element)}; ${css}`); // to read cssText back would round its numbers
      element.style.cssText = declared.get(element);
      flush();
    }
    return story.watched.map(watch);
  });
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
    for (const scene of scenes) if (!scene.paragraph) await loadImages((scene.scene ?? scene).root);
    const readOne = (each) => (each.paragraph ? readParagraph(each.paragraph, viewport) : each.steps ? play(each) : read(each));
    answer = { readings: scenes.map(readOne) };
  } catch (error) {
    answer = { error: String(error) };
  }
}
