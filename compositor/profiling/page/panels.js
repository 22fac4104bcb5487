// The parts of the report that are words and numbers.

const KINDS = {
  "sideways": "Scrolls sideways", "backdrop": "Backdrop blur", "layer": "Filter or turn", "scroll": "Slow scroll",
  "sparse-animation": "Animation", "scaled-animation": "Animation", "overdraw": "Overdraw", "no-change": "No change",
  "layout": "Large layout", "layout-animation": "Animated layout", "large-animation": "Large animation",
  "unseen-animation": "Unseen animation", "repainting": "Keeps repainting",
};
const MOST_ROWS = 200;

function showSummary({ title, width, height, duration_ms, next_paint_ms, totals, paints, paints_left_out, deltas, unmeasured }) {
  document.title = `${title}: repaint profile`;
  byId("title").textContent = title;
  const later = totals.paints === 0 ? [] : [
    ["Later paints, mean", duration(sumOf(totals.phases_ms) / totals.paints)],
    ["Surface repainted, mean", `${((100 * totals.pixels_painted) / (totals.paints * width * height)).toFixed(2)}%`],
  ];
  fillList("summary", [
    ["Surface", `${width} × ${height}`],
    [`Paints in ${whole(duration_ms)} ms`, whole(totals.paints + 1)],
    ["First paint", duration(sumOf(paints[0].phases_ms))],
    ...later,
  ]);
  const notes = [...unmeasured];
  if (totals.paints === 0 && next_paint_ms !== null) {
    notes.push(`The run ends before the second paint, which is due at ${whole(next_paint_ms)} ms.`);
  }
  if (deltas.length && deltas.length < paints.length) {
    notes.push(`To keep this file small, pictures after paint ${whole(deltas.length - 1)} are left out.`);
  }
  if (paints_left_out) {
    notes.push(`The timeline leaves out ${counted(paints_left_out, "paint")}. Totals, heat maps and findings count them all.`);
  }
  showNotice("left-out", notes.join(" "));
}

function showFindings({ findings, paints }, onShow) {
  const rows = findings.map((finding) => {
    const index = paints.findIndex((paint) => paint.number === finding.paint);
    let link = element("span", "small", finding.paint === null ? "in a trial scroll" : `paint ${whole(finding.paint)}`);
    if (index >= 0) {
      link = element("button", "", `Show paint ${whole(finding.paint)}`);
      link.addEventListener("click", () => onShow(index, finding.kind === "overdraw" ? "overdraw" : "damage"));
    }
    const often = finding.paints > 1 ? element("span", "small", ` Seen in ${whole(finding.paints)} paints.`) : "";
    const words = element("div", "", element("p", "message", finding.message, often), element("p", "advice", finding.advice));
    return element("li", "", element("span", "kind", KINDS[finding.kind]), words, link);
  });
  if (rows.length) byId("findings").replaceChildren(...rows);
  else byId("findings").replaceWith(element("p", "advice", "Nothing wasteful was found."));
}

function showPaint(paint) {
  const phases = Object.entries(PHASES).map(([name, label]) => [`var(--${name})`, label, paint.phases_ms[name]]);
  const total = sumOf(paint.phases_ms);
  byId("paint-heading").textContent = `Paint ${whole(paint.number)}, at ${whole(paint.time_ms)} ms`;
  byId("phase-bar").replaceChildren(
    ...phases.map(([background, , ms]) => styled(element("div"), { background, flexGrow: (100 * ms) / total })),
  );
  fillList("phases", [...phases.map(([color, label, ms]) => [keyed(color, label), duration(ms)]), ["Total", duration(total)]]);
  fillList("counts", [
    ["Pixels painted", whole(paint.pixels_painted)],
    ["Pixels copied", whole(paint.pixels_copied)],
    ["Pixels changed", whole(paint.pixels_changed)],
    ["Overdraw", `${paint.overdraw.toFixed(2)}×`],
    ["Items visited", whole(paint.items_visited)],
    ["Items painted", whole(paint.items_painted)],
    ["Frames laid out", whole(paint.frames_laid_out)],
    ["Cache hits", `${whole(paint.cache_hits)} of ${whole(paint.cache_hits + paint.cache_misses)}`],
  ]);
  const causes = paint.causes.slice(0, MOST_ROWS).map(({ frame, reason, spread_by, pixels_painted }) => [
    (frame === null ? "" : `${frame}: `) + reason + (spread_by === null ? "" : `, spread by ${spread_by}`),
    `${whole(pixels_painted)} px`,
  ]);
  if (paint.causes.length > MOST_ROWS) causes.push([`and ${whole(paint.causes.length - MOST_ROWS)} more`, ""]);
  fillList("causes", causes.length ? causes : [["No damage", ""]]);
}

function showFrames({ frames }) {
  const charged = frames.filter((cost) => cost.paints), ranked = charged.length ? charged : frames;
  const measure = charged.length ? "pixels_painted" : "first_paint_pixels";
  const columns = charged.length
    ? { pixels_painted: "Painted px", pixels_copied: "Copied px", paints: "Paints" }
    : { first_paint_pixels: "Area drawn, px" };
  const row = (tag, name, words, gauge, numbers) => element(
    "tr", "", element(tag, "", name), ...(charged.length ? words : []).map((word) => element(tag, "", word)),
    element(tag, "gauge", gauge), ...numbers.map((number) => element(tag, "number", number)),
  );
  const rows = ranked.slice(0, MOST_ROWS).map((cost) => row(
    "td", cost.selector ?? cost.frame ?? "(no frame)", [cost.stage, cost.reasons.join("; ")],
    styled(element("div"), { width: `${(100 * cost[measure]) / ranked[0][measure]}%` }),
    Object.keys(columns).map((key) => whole(cost[key])),
  ));
  byId("frames").replaceChildren(
    element("thead", "", row("th", "Frame", ["Stage", "Why"], "Cost", Object.values(columns))), element("tbody", "", ...rows),
  );
  byId("frames-note").textContent = (charged.length
    ? "What each frame caused after the first paint. A pixel with several causes counts once, for the largest. "
      + "The stage is the most that its changes make a browser redo."
    : "Nothing is repainted in this run, so frames are ranked by the area of what they draw in the first paint."
  ) + (ranked.length > MOST_ROWS ? ` These are the first ${MOST_ROWS} of ${whole(ranked.length)}.` : "");
}
