// A bar for each paint, to scrub and to play.

const MEASURES = {
  pixels: {
    parts: (paint) => ({ painted: paint.pixels_painted, copied: paint.pixels_copied }),
    format: (pixels) => `${whole(pixels)} px`,
  },
  time: { parts: (paint) => paint.phases_ms, format: duration },
};
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;  // a longer one fires at once

class Timeline {
  constructor(paints, endMs, onChoose) {
    Object.assign(this, { paints, endMs, onChoose, index: 0, measure: "pixels", timer: null, bars: null });
    const scrubber = byId("scrubber"), chart = byId("chart");
    byId("timeline").hidden = paints.length < 2;
    scrubber.max = paints.length - 1;
    scrubber.addEventListener("input", () => this.goTo(scrubber.valueAsNumber));
    const drag = (event) => this.goTo(Math.floor((event.offsetX / chart.clientWidth) * paints.length));
    chart.addEventListener("pointerdown", (event) => {
      chart.setPointerCapture(event.pointerId);
      drag(event);
    });
    chart.addEventListener("pointermove", (event) => chart.hasPointerCapture(event.pointerId) && drag(event));
    chart.addEventListener("click", () => scrubber.focus());
    byId("previous").addEventListener("click", () => this.goTo(this.index - 1));
    byId("next").addEventListener("click", () => this.goTo(this.index + 1));
    byId("play").addEventListener("click", () => (this.timer === null ? this.play() : this.pause()));
    byId("measures").addEventListener("change", (event) => {
      this.measure = event.target.value;
      this.draw();
    });
    new ResizeObserver(() => this.draw()).observe(chart);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
  }

  goTo(index) {
    this.pause();
    this.choose(index);
  }

  choose(index) {
    this.index = Math.max(0, Math.min(this.paints.length - 1, index));
    const { number, time_ms } = this.paints[this.index];
    byId("scrubber").value = this.index;
    byId("scrubber").setAttribute("aria-valuetext", `Paint ${number}, at ${whole(time_ms)} ms`);
    this.drawCursor();
    this.onChoose(this.index);
  }

  play() {
    const { paints } = this;
    const wait = (index) => (paints[index + 1]?.time_ms ?? this.endMs) - paints[index].time_ms;
    let due = performance.now();
    const whenDue = (action) => {
      const left = due - performance.now();
      this.timer = left > LONGEST_TIMEOUT_MS ? setTimeout(whenDue, LONGEST_TIMEOUT_MS, action) : setTimeout(action, left);
    };
    const step = (index) => {
      // Paints that are overdue are passed over, so that smooth motion keeps its speed.
      while (index + 1 < paints.length && wait(index) > 0 && due + wait(index) < performance.now()) due += wait(index++);
      this.choose(index);
      due += Math.max(0, wait(index));
      whenDue(() => (index + 1 < paints.length ? step(index + 1) : this.pause()));
    };
    byId("play").textContent = "Pause";
    step((this.index + 1) % this.paints.length);
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    byId("play").textContent = "Play";
  }

  // Heights go by square root, or a blink would vanish beside a scroll. The first paint may run off the top.
  draw() {
    const chart = byId("chart"), { parts, format } = MEASURES[this.measure];
    const width = (chart.width = chart.clientWidth * devicePixelRatio);
    const height = (chart.height = chart.clientHeight * devicePixelRatio);
    this.bars = Object.assign(element("canvas"), { width, height });
    const pen = this.bars.getContext("2d");
    const totals = this.paints.map((paint) => sumOf(parts(paint))), most = greatest(totals.slice(1));
    const stride = width / this.paints.length, barWidth = Math.max(1, Math.min(stride * 0.8, 40 * devicePixelRatio));
    const colors = Object.fromEntries(Object.keys(parts(this.paints[0])).map((name) => [name, themeColor(name)]));
    this.paints.forEach((paint, index) => {
      const tall = Math.max(2, Math.min(1, 0.92 * Math.sqrt(totals[index] / most)) * height);
      let y = height;
      for (const [name, amount] of Object.entries(parts(paint))) {
        const part = amount && (tall * amount) / totals[index];
        pen.fillStyle = colors[name];
        pen.fillRect((index + 0.5) * stride - barWidth / 2, (y -= part), barWidth, part);
      }
    });
    byId("chart-scale").textContent = `A bar for each paint, on a square-root scale. Most after the first: ${format(most)}`;
    this.drawCursor();
  }

  // The bars are kept, since there may be thousands.
  drawCursor() {
    const chart = byId("chart"), pen = chart.getContext("2d"), { width, height } = chart, stride = width / this.paints.length;
    if (!this.bars?.width || !this.bars.height) return;
    pen.clearRect(0, 0, width, height);
    pen.fillStyle = `${themeColor("accent")}40`;
    pen.fillRect(this.index * stride, 0, Math.max(2, stride), height);
    pen.drawImage(this.bars, 0, 0);
    pen.fillStyle = themeColor("text");
    pen.fillRect(this.index * stride, 0, Math.max(2, stride), 3 * devicePixelRatio);
  }
}
