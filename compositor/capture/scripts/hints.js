// Whether the browser hints glyphs. On Linux fontconfig decides, whatever the browser's flags say.
() => {
  const drawn = (rendering) => {
    const pen = new OffscreenCanvas(16, 20).getContext("2d");
    pen.font = "15px sans-serif";
    pen.textRendering = rendering;
    pen.fillText("e", 2, 15);
    return pen.getImageData(0, 0, 16, 20).data.join();
  };
  return drawn("auto") !== drawn("geometricPrecision");
}
