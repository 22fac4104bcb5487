// Sets text in a font, so that the browser can be asked which files it used.
// Returns the font's ascent, the height of its fragments, and its normal line height.
({ probe }, [font, text]) => {
  const style = (element, declarations) => {
    element.style.cssText = "all: initial !important";
    for (const [name, value] of Object.entries(declarations)) element.style.setProperty(name, value, "important");
  };
  style(probe, { position: "fixed", top: "0", left: "0", "white-space": "pre", opacity: "0", ...font });
  const baseline = document.createElement("compositor-probe");
  style(baseline, { display: "inline-block" });
  probe.replaceChildren(text, baseline);
  const range = new Range();
  range.selectNode(probe.firstChild);
  const ascent = baseline.getBoundingClientRect().bottom - range.getBoundingClientRect().top;
  return [ascent, range.getBoundingClientRect().height, probe.getBoundingClientRect().height];
}
