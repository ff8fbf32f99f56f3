// What the bottom space changed: the chosen pit beside the baseline, which is the pit of the same
// factor that was solved without it.

const comparison = results.comparison;
const BASELINE_NAME = comparison?.isPlain ? "plain pit" : "pit without the width";

function comparedFigures() {
  const narrow = `narrower than ${formatNumber(comparison.width)}`;
  return [
    ["value", "Value"],
    ["penalty", "Penalty"],
    ["tonnes"],
    ["ore_tonnes"],
    ["waste_tonnes"],
    ["blocks"],
    ["narrow_blocks", `Blocks ${narrow}`],
    ["narrow_tonnes", `Rock ${narrow} (t)`],
    ["narrowest_floor"],
  ]
    .filter(([name]) => comparison.baseline.some((pit) => (pit[name] ?? null) !== null))
    .filter(([name]) => name !== "penalty" || run.weak_arcs > 0)
    .map(([name, label]) => [name, label ?? pitColumn(name).heading]);
}

function showDifferences() {
  const table = differenceTable(capitalised(BASELINE_NAME), "This pit");
  const figures = comparedFigures();
  byId("differences").append(table);
  watch(["pit"], () =>
    fillDifferences(
      table,
      figures,
      comparison.baseline[view.pit - 1],
      comparison.ours[view.pit - 1],
    ),
  );
  byId("comparison-note").textContent =
    (comparison.isPlain
      ? `The plain pit is the best at the same ${factorName}, with no penalty and no minimum width.`
      : `Both pits are solved at the same ${factorName}, and with the same penalty.`) +
    ` Value is undiscounted${run.weak_arcs > 0 ? ", and before the penalty" : ""}.`;
}

/** By column: the pit's lowest bench there, or −1, and whether it has a narrow block there. */
function floorOf(set) {
  const lowest = new Int32Array(model.ground.length).fill(-1);
  const narrow = new Uint8Array(lowest.length);
  for (let cell = model.kind.length - 1; cell >= 0; cell--) {
    if (!model.isMined(set, cell, view.pit)) continue;
    lowest[cell % lowest.length] = model.benchOf(cell);
    if (model.isNarrow(set, cell, view.pit)) narrow[cell % lowest.length] = 1;
  }
  return { lowest, narrow };
}

/** The first column and the number of them, along x and y, that hold every pit of both sets. */
function minedExtent() {
  const [low, high] = [model.counts.slice(0, 2), [0, 0]];
  model.forEachCell((at, cell) => {
    if (model.pit[cell] === 0 && model.baseline[cell] === 0) return;
    for (const axis of [0, 1]) {
      low[axis] = Math.min(low[axis], at[axis]);
      high[axis] = Math.max(high[axis], at[axis] + 1);
    }
  });
  return { first: low, counts: high.map((end, axis) => Math.max(1, end - low[axis])) };
}

/** Both pits from above, at one scale. */
function showFloors() {
  const { first, counts } = minedExtent();
  const elevation = elevationScale();
  const draw = (canvas, set, width, height, ratio) => {
    const pen = penFor(canvas, width, height, ratio);
    const lengths = counts.map((count, axis) => count * model.size[axis]);
    const scale = Math.min((width - 44) / lengths[0], height / lengths[1]);
    const [left, bottom] = [
      (width - 44 - scale * lengths[0]) / 2,
      (height + scale * lengths[1]) / 2,
    ];
    const x = (u) => Math.round(left + u * scale * model.size[0]);
    const y = (v) => Math.round(bottom - v * scale * model.size[1]);
    const { lowest, narrow } = floorOf(set);
    for (let v = 0; v < counts[1]; v++) {
      for (let u = 0; u < counts[0]; u++) {
        const column = model.cell([first[0] + u, first[1] + v, 0]);
        pen.fillStyle =
          lowest[column] < 0 ? COLOUR.wasteLeft : `rgb(${elevation.at(lowest[column])})`;
        if (narrow[column]) pen.fillStyle = COLOUR.narrow;
        pen.fillRect(x(u), y(v + 1), x(u + 1) - x(u), y(v) - y(v + 1));
      }
    }
    drawNorthArrow(pen, x(counts[0]) + 22, y(counts[1]) + 22);
  };
  for (const set of ["baseline", "pit"]) {
    const canvas = byId(`${set}-floor`).querySelector("canvas");
    watch(
      ["pit"],
      picture(canvas, [230, 160], (...size) => draw(canvas, set, ...size)),
    );
  }
  byId("baseline-floor").firstChild.textContent = capitalised(BASELINE_NAME);
  byId("floors-legend").append(
    elevation.key(),
    swatch(`narrower than ${formatNumber(comparison.width)}`, COLOUR.narrow),
  );
}

function showComparison() {
  byId("comparison").hidden =
    !comparison || (allPitsAreEmpty && !comparison.baseline.at(-1).blocks);
  if (byId("comparison").hidden) return;
  showDifferences();
  if (model) showFloors();
}
