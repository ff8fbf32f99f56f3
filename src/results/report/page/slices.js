// The plan and the two sections together, with their controls and legend.

function outlineKeys() {
  const line = (label, background) =>
    legendKey(label, { background, height: "3px", verticalAlign: "3px" });
  const narrow = `narrower than ${formatNumber(model.markedWidth)}`;
  return [
    line("this pit", COLOUR.ink),
    model.plain && line("plain pit", COLOUR.plain),
    model.pitWide && legendKey(narrow, { color: COLOUR.ink }, "×"),
    model.plainWide && legendKey(`${narrow} in the plain pit`, { color: COLOUR.plain }, "○"),
  ].filter(Boolean);
}

function explainSlices() {
  byId("thinned").hidden = model.stride.every((stride) => stride === 1);
  byId("thinned").textContent =
    `This model is thinned for display: the plan, sections and 3D view show one block of each ` +
    `${model.stride.join(" × ")}. The graph and the tables count every block.`;
  byId("slices-note").textContent =
    "Point at a block for its details, and click it to move the other views there. Air and absent cells are white." +
    (model.rotated
      ? ` The grid's y axis bears ${formatNumber(model.azimuth)}° from north; centroids are in world coordinates.`
      : "");
}

/** Returns the function that draws a pit. */
function showSlices() {
  const colourings = allColourings();
  const view = { at: model.bottomOf(finalPit), pit: finalPit, zoom: 1, colouring: colourings[0] };
  const redraw = () => {
    byId("legend").replaceChildren(...view.colouring.keys(), ...outlineKeys());
    for (const slice of slices) slice.draw();
  };
  const slices = [
    new Slice("plan", "Plan", 0, 1, view, redraw),
    new Slice("along-x", "Section", 0, 2, view, redraw),
    new Slice("along-y", "Section", 1, 2, view, redraw),
  ];
  const menu = byId("colouring");
  menu.append(...colourings.map(({ name }) => element("option", {}, name)));
  menu.onchange = () => {
    view.colouring = colourings[menu.selectedIndex];
    redraw();
  };
  byId("zoom").onchange = ({ target }) => {
    view.zoom = Number(target.value);
    redraw();
  };
  addEventListener("resize", redraw);
  explainSlices();
  return (pit) => {
    view.pit = pit;
    redraw();
  };
}
