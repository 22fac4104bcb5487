// The page, with damage or a heat map on it.

const HEAT = [[253, 224, 120], [251, 164, 60], [240, 92, 60], [205, 36, 110], [128, 26, 140], [48, 16, 96]];
const HEAT_ALPHA = 190;
const HEAT_MAPS = {
  repaints: { caption: "Times painted after the first paint:", unit: "repaint" },
  overdraw: { caption: "Draws each time it is painted:", unit: "draw" },
};
const TINY_PX = 12;  // on the screen: smaller damage gets a ring, or nobody would find it

// The least count of each colour. Repaints grow by ratio, so that rare ones still show beside a spinner.
function heatLevels(view, most) {
  if (view === "overdraw") return [2, 3, 4, 5, 6, 8];
  return [...new Set(HEAT.map((_, step) => Math.max(step + 1, Math.round(most ** (step / HEAT.length)))))]
    .filter((level) => level <= most);
}

class Stage {
  constructor(data) {
    this.data = data;
    this.film = new Film(data);
    this.view = "damage";
    this.index = this.shown = 0;
    this.maps = {};
    const { width, height } = data;
    for (const id of ["picture", "heat"]) Object.assign(byId(id), { width, height });
    byId("stage").style.maxWidth = `min(${Math.max(width, 320)}px, ${(62 * width) / height}vh)`;
    byId("stage").addEventListener("pointermove", (event) => this.probe(event));
    byId("stage").addEventListener("pointerleave", () => byId("probe").replaceChildren());
    new ResizeObserver(() => this.drawDamage()).observe(byId("stage"));
  }

  async show(index) {
    this.index = index;
    if (this.isSeeking) return;
    this.isSeeking = true;
    byId("stage").setAttribute("aria-busy", "true");
    do {  // each picture is shown, or a playback that keeps asking for more would show none
      index = this.index;
      this.present(index, await this.film.seek(index));
    } while (index !== this.index);
    this.isSeeking = false;
    byId("stage").removeAttribute("aria-busy");
  }

  present(index, image) {
    this.shown = index;
    byId("picture").getContext("2d").putImageData(image, 0, 0);
    const kept = this.data.deltas.length;
    const stale = kept ? `This is the page after paint ${whole(kept - 1)}, the last picture kept.` : "No pictures were kept.";
    showNotice("stale", index < kept ? "" : stale);
    this.drawDamage();
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) byId("damage").animate({ opacity: [0.3, 1] }, 120);
    byId("stage").dataset.paint = this.data.paints[index].number;
  }

  async setView(view) {
    this.view = view;
    if (view in HEAT_MAPS) this.maps[view] ??= new Uint32Array(await inflate(this.data.heat[view]));
    if (view !== this.view) return;
    byId("stage").classList.toggle("muted", view in HEAT_MAPS);
    byId("heat").hidden = !(view in HEAT_MAPS);
    byId("damage").hidden = view !== "damage";
    const keys = view === "damage" ? [keyed("#e11d74", "painted"), keyed("#0e8fd0", "copied")] : [];
    byId("legend").replaceChildren(...(view in HEAT_MAPS ? this.drawHeat(view) : keys));
    byId("stage").dataset.view = view;
  }

  // Returns the legend.
  drawHeat(view) {
    const counts = this.maps[view], most = greatest(counts), levels = heatLevels(view, most);
    const image = new ImageData(this.data.width, this.data.height);
    const colors = HEAT.map((color) => [...color, HEAT_ALPHA]);
    counts.forEach((count, at) => {
      if (count >= levels[0]) image.data.set(colors[levels.findLastIndex((level) => level <= count)], 4 * at);
    });
    byId("heat").getContext("2d").putImageData(image, 0, 0);
    const keys = levels.filter((level) => level <= most).map((level, step) => {
      const last = Math.min(most, (levels[step + 1] ?? Infinity) - 1);
      return keyed(`rgb(${HEAT[step]})`, last > level ? `${whole(level)}–${whole(last)}` : whole(level));
    });
    return [HEAT_MAPS[view].caption, ...(keys.length ? keys : [view === "overdraw" ? " at most 1" : " none"])];
  }

  // At the screen's resolution, so that lines stay sharp however far the page is shrunk.
  drawDamage() {
    const canvas = byId("damage"), pen = canvas.getContext("2d"), shown = byId("stage").clientWidth;
    const zoom = shown / this.data.width, paint = this.data.paints[this.shown], delta = this.data.deltas[this.shown];
    canvas.width = shown * devicePixelRatio;
    canvas.height = this.data.height * zoom * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const mark = (rects, color, tint) => {
      [pen.strokeStyle, pen.fillStyle] = [color, color + tint];
      for (const [left, top, right, bottom] of rects) {
        const box = [left, top, right - left, bottom - top].map((length) => length * zoom);
        pen.clearRect(...box);
        pen.fillRect(...box);
        pen.strokeRect(...box);
      }
    };
    const written = paint.damage.map(({ x, y, width, height }) => [x, y, x + width, y + height]);
    mark((delta?.copies ?? []).map(([rect]) => rect), "#0e8fd0", "30");
    mark(delta?.rects ?? written, "#e11d74", paint.number ? "55" : "00");
    pen.lineWidth = 2;
    for (const { bounds: { x, y, width, height }, pixels_painted } of paint.causes) {
      if (pixels_painted && width * height * zoom * zoom < TINY_PX ** 2 && Math.max(width, height) * zoom < 3 * TINY_PX) {
        pen.beginPath();
        pen.arc((x + width / 2) * zoom, (y + height / 2) * zoom, 2 * TINY_PX, 0, 2 * Math.PI);
        pen.stroke();
      }
    }
  }

  probe(event) {
    const box = byId("stage").getBoundingClientRect(), { width, height } = this.data;
    const place = (offset, shown, size) => Math.max(0, Math.min(size - 1, Math.floor((offset / shown) * size)));
    const x = place(event.clientX - box.left, box.width, width), y = place(event.clientY - box.top, box.height, height);
    const count = this.maps[this.view]?.[y * width + x];
    byId("probe").textContent = `(${x}, ${y})` + (count === undefined ? "" : `: ${counted(count, HEAT_MAPS[this.view].unit)}`);
  }
}
