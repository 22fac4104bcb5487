// Making elements. Strings go in as text nodes, and never as markup.

const byId = (id) => document.getElementById(id);
const whole = (number) => Math.round(number).toLocaleString("en-US");
const counted = (number, noun) => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;
const duration = (ms) => `${ms.toFixed(ms < 1 ? 3 : ms < 100 ? 2 : 0)} ms`;
const themeColor = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const greatest = (numbers) => numbers.reduce((most, number) => Math.max(most, number), 0);

const PHASES = { layout: "Layout", ink: "Ink", display_list: "Display list", query: "Query", raster: "Raster" };
const sumOf = (parts) => Object.values(parts).reduce((sum, part) => sum + part, 0);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function styled(made, style) {
  Object.assign(made.style, style);
  return made;
}

function keyed(color, label) {
  return element("span", "", styled(element("i", "swatch"), { background: color }), label);
}

function fillList(id, pairs) {
  const rows = pairs.map(([term, value]) => element("div", "", element("dt", "", term), element("dd", "", value)));
  byId(id).replaceChildren(...rows);
}

function showNotice(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
}
