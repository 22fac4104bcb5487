const data = JSON.parse(byId("data").textContent);
const stage = new Stage(data);
const timeline = new Timeline(data.paints, data.end_ms, (index) => {
  showPaint(data.paints[index]);
  stage.show(index);
});

function chooseView(view) {
  document.querySelector(`#views [value=${view}]`).checked = true;
  stage.setView(view);
}

showSummary(data);
showFrames(data);
showFindings(data, (index, view) => {
  chooseView(view);
  timeline.goTo(index);
  byId("player").scrollIntoView({ block: "nearest" });
  byId("scrubber").focus({ preventScroll: true });
});
byId("views").addEventListener("change", (event) => stage.setView(event.target.value));

// It opens on the largest repaint: the first paint's damage is always the whole page.
const repainted = data.paints.map((paint) => (paint.number ? paint.pixels_painted : 0));
chooseView(data.paints.length > 1 ? "damage" : "overdraw");
timeline.choose(repainted.indexOf(greatest(repainted)));
