// Inline SVG elements as files that stand alone: with the styles that the page gives their parts, and with what they
// use from elsewhere in it. Null for one that holds HTML, or has too many parts.
({ tracker }, subjects) => {
  const MOST_PARTS = 5000;
  const BLACK = "rgb(0, 0, 0)";
  // Each property, and its initial value.
  const inherited = {
    color: "", fill: BLACK, "fill-opacity": "1", "fill-rule": "nonzero", "clip-rule": "nonzero",
    stroke: "none", "stroke-width": "1px", "stroke-opacity": "1", "stroke-linecap": "butt", "stroke-linejoin": "miter",
    "stroke-miterlimit": "4", "stroke-dasharray": "none", "stroke-dashoffset": "0px", "paint-order": "normal",
    "marker-start": "none", "marker-mid": "none", "marker-end": "none", "shape-rendering": "auto", visibility: "visible",
  };
  const ofText = {
    "font-family": "", "font-size": "", "font-style": "normal", "font-weight": "400", "letter-spacing": "normal",
    "text-anchor": "start", "dominant-baseline": "auto",
  };
  const ofParts = {
    display: "inline", opacity: "1", transform: "none", "clip-path": "none", mask: "none", filter: "none",
    "stop-color": BLACK, "stop-opacity": "1", "flood-color": BLACK, "flood-opacity": "1",
  };
  const unseen = "script, style, title, desc, metadata, animate, animateMotion, animateTransform, set";

  const serialize = ({ index, width, height }) => {
    const svg = tracker.elements[index];
    const passedOn = svg.querySelector("text") ? { ...inherited, ...ofText } : inherited;
    const [ids, wanted] = [new Set(), new Set()];
    let parts = 0;

    const restyle = (copy, element, above) => {
      const style = getComputedStyle(element);
      for (const [name, initial] of Object.entries(element === svg ? passedOn : { ...passedOn, ...ofParts })) {
        const value = style.getPropertyValue(name);
        const spelled = element.style.getPropertyValue(name) || element.getAttribute(name);
        // What a <use> copies takes these from there, and not from where it is defined.
        if (above && /^currentcolor$/i.test(spelled) && value === style.color) copy.setAttribute(name, "currentColor");
        else if (name === "transform" && value === "none") continue;
        else if (spelled || value !== (above && name in passedOn ? above.getPropertyValue(name) : initial)) {
          copy.setAttribute(name, value.replace(/url\("(#[^"]*)"\)/, "url($1)"));
        }
      }
      if (copy.hasAttribute("transform") && style.transformOrigin !== "0px 0px") {
        copy.setAttribute("transform-origin", style.transformOrigin);
      }
      return style;
    };

    const copied = (element, above) => {
      if (++parts > MOST_PARTS || !(element instanceof SVGElement) || element.matches("foreignObject")) throw new RangeError();
      const copy = document.createElementNS(element.namespaceURI, element.localName);
      for (const { name, value } of element.attributes) {
        if (name === "xlink:href") copy.setAttribute("href", element.getAttribute("href") ?? value);
        else if (/^(?!on|data-|aria-|xmlns|class$|style$)[a-z][\w-]*$/i.test(name) && !name.startsWith(tracker.attribute)) {
          copy.setAttribute(name, value);
        }
      }
      const style = restyle(copy, element, above);
      ids.add(element.id);
      for (const { name, value } of copy.attributes) {
        const found = (name === "href" ? /^#(.+)/ : /url\(#([^)]+)\)/).exec(value);
        if (found) wanted.add(found[1]);
      }
      for (const child of element.childNodes) {
        if (child instanceof Text) copy.append(child.data);
        else if (child instanceof Element && !child.matches(unseen)) copy.append(copied(child, style));
      }
      return copy;
    };

    const root = copied(svg, null);
    for (const id of wanted) {
      const outside = ids.has(id) ? null : svg.getRootNode().getElementById(id);
      if (!(outside instanceof SVGElement)) continue;
      const definitions = root.appendChild(document.createElementNS(svg.namespaceURI, "defs"));
      definitions.append(copied(outside, getComputedStyle(outside.parentElement ?? outside)));
    }
    // These act on its box, and so are the frame's.
    for (const name of [...Object.keys(ofParts), "transform-origin", "visibility"]) root.removeAttribute(name);
    root.setAttribute("width", width);
    root.setAttribute("height", height);
    return new XMLSerializer().serializeToString(root).toWellFormed();
  };

  return subjects.map((subject) => {
    try {
      return serialize(subject);
    } catch {
      return null;
    }
  });
}
