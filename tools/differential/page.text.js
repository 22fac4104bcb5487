// Lays a paragraph out as a block, and reads its size and the box of each letter.

export function readParagraph({ style, text }, viewport) {
  const block = document.createElement("div");
  const clamp = style.match(/line-clamp: (\d+)/);
  const display = clamp ? `-webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: ${clamp[1]}` : "block";
  block.style.cssText = `${style.replace(/line-clamp: \d+/, "")}; display: ${display}`;
  const nodes = text.map((part) => {
    const node = document.createTextNode(part.text ?? part);
    if (part.style === undefined) return block.appendChild(node);
    const span = block.appendChild(document.createElement("span"));
    span.style.cssText = part.style;
    return span.appendChild(node);
  });
  const column = document.createElement("div");
  column.style.alignItems = "flex-start";
  column.append(block);
  viewport.style.cssText = "width: 320px; height: 2000px";
  viewport.replaceChildren(column);

  const range = document.createRange();
  const letters = nodes.flatMap((node) =>
    [...node.data].map((_, index) => {
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      const rects = [...range.getClientRects()].filter((rect) => rect.width);
      return rects.length === 1 ? [rects[0].left, rects[0].right, rects[0].bottom] : null;
    }),
  );
  const { width, height } = block.getBoundingClientRect();
  return { size: [width, height], scroll_width: [block.scrollWidth], letters };
}
