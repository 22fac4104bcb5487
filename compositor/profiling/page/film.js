// Rebuilding the page after any paint, from the deltas up to it.

const SNAPSHOT_PIXELS = 1 << 25;
const SMALL_DELTA_BYTES = 1 << 14;

async function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).arrayBuffer();
}

class Film {
  constructor({ width, height, deltas, colors }) {
    this.deltas = deltas;
    this.colors = colors;
    this.image = new ImageData(width, height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.applied = -1;
    this.small = new Map();
    // Deltas only run forward, so going back starts from a snapshot.
    this.snapshots = new Map();
    this.interval = Math.max(16, Math.ceil((deltas.length * width * height) / SNAPSHOT_PIXELS));
  }

  // One call at a time.
  async seek(index) {
    const target = Math.min(index, this.deltas.length - 1);
    let start = target - (target % this.interval);
    while (start > 0 && !this.snapshots.has(start)) start -= this.interval;
    if (this.snapshots.has(start) && (target < this.applied || start > this.applied)) {
      this.pixels.set(this.snapshots.get(start));
      this.applied = start;
    }
    while (this.applied < target) {
      await this.apply(this.applied + 1);
      if (++this.applied % this.interval === 0) this.snapshots.set(this.applied, this.pixels.slice());
    }
    return this.image;
  }

  async apply(index) {
    const { size, copies, rects, colors } = this.deltas[index];
    const steps = this.small.get(colors) ?? new Uint8Array(await inflate(this.colors[colors]));
    if (steps.length <= SMALL_DELTA_BYTES) this.small.set(colors, steps);
    if (String(size) !== String(this.deltas[index - 1]?.size)) this.pixels.fill(0);
    for (const copy of copies) this.copy(...copy);
    const { data, width } = this.image;
    let read = 0, red = 0, green = 0, blue = 0;
    for (const [left, top, right, bottom] of rects) {
      for (let y = top; y < bottom; y++) {
        for (let at = 4 * (y * width + left); at < 4 * (y * width + right); at += 4) {
          data[at] = red = (red + steps[read++]) & 255;
          data[at + 1] = green = (green + steps[read++]) & 255;
          data[at + 2] = blue = (blue + steps[read++]) & 255;
          data[at + 3] = 255;
        }
      }
    }
  }

  copy([left, top, right, bottom], dx, dy) {
    const { width } = this.image;
    for (let row = 0; row < bottom - top; row++) {
      const y = dy > 0 ? bottom - 1 - row : top + row;  // each row is read before it is written
      const from = (y - dy) * width + left - dx;
      this.pixels.copyWithin(y * width + left, from, from + right - left);
    }
  }
}
