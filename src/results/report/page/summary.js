// The heading, the warnings, the settings, and the figures of the pit that is chosen.

const hasPenalty = run.weak_arcs > 0;

const HEADINGS = {
  pit: "Pit",
  factor: "Revenue factor",
  pushback: "Pushback",
  bench: "Bench",
  blocks: "Blocks",
  tonnes: "Rock (t)",
  ore_tonnes: "Ore (t)",
  waste_tonnes: "Waste (t)",
  ore_blocks: "Ore blocks",
  added_tonnes: "Rock added (t)",
  strip_ratio: "Strip ratio",
  value: "Value",
  penalty: "Penalty",
  objective: "Objective",
  bound: "Bound on the objective",
  gap: "Gap to the bound",
  depth: "Depth",
  floor_elevation: "Floor elevation",
  narrowest_floor: "Narrowest floor",
  narrow_blocks: "Narrow blocks",
  narrow_tonnes: "Narrow rock (t)",
  npv_best: "NPV, best case",
  npv_pushbacks: "NPV, pushbacks",
  npv_worst: "NPV, worst case",
  life_pushbacks: "Life (years)",
  plain_tonnes: "Plain pit: rock (t)",
  plain_value: "Plain pit: value",
  plain_penalty: "Plain pit: penalty",
  plain_narrowest_floor: "Plain pit: narrowest floor",
  plain_narrow_blocks: "Plain pit: narrow blocks",
};
for (const { name, grade_unit, metal_unit } of run.metals) {
  HEADINGS[`grade_${name}`] = withUnit(`${name} grade`, grade_unit);
  HEADINGS[`metal_${name}`] = withUnit(`${name} metal`, metal_unit || "t\u00a0×\u00a0grade");
}

function formatFigure(record, column) {
  const digits = column === "factor" ? 15 : /^(strip_ratio|life_|grade_)/.test(column) ? 3 : 6;
  return formatNumber(record[column], digits);
}

/** The columns that some record has a figure for. */
function informative(columns, rows) {
  return columns.filter(
    (column) =>
      rows.some((row) => row[column] !== null) &&
      (hasPenalty || !/^(plain_)?penalty$/.test(column)),
  );
}

function definition(term, text) {
  return element("div", {}, element("dt", {}, term), element("dd", {}, text));
}

function showSummary() {
  const name = run.settings.model.split(/[\\/]/).pop();
  document.title = byId("title").textContent = name ? `Nested pits of ${name}` : "Nested pits";
  byId("subtitle").textContent =
    `${formatNumber(run.blocks)} blocks, ${formatNumber(run.weak_arcs)} weak arcs. ` +
    `Solved in ${formatNumber(run.seconds.solve, 2)} s by pitcut ${run.version} ` +
    `(${run.ran.engine}, ${run.ran.graph}, ${run.ran.method}).`;
  byId("assurance").textContent = results.assurance;
  byId("warnings").hidden = run.warnings.length === 0;
  for (const text of run.warnings) byId("warnings").append(element("li", {}, `Warning: ${text}`));
  byId("study-text").textContent = run.study_text ?? "";
  for (const [setting, value] of Object.entries(run.settings)) {
    if (value === null || value === false || value === "") continue;
    byId("settings").append(definition(setting, String(value)));
  }
}

const HEADLINE_COLUMNS = informative(
  [
    pits[0].tonnes === null ? "blocks" : "tonnes",
    "ore_tonnes",
    "strip_ratio",
    "value",
    "penalty",
    "gap",
    "npv_pushbacks",
    "life_pushbacks",
    "depth",
    "narrowest_floor",
    "narrow_blocks",
  ],
  pits,
);

function showFigures(pit) {
  const record = pits[pit - 1];
  byId("pit-label").textContent =
    `Pit ${pit} of ${pits.length}, factor ${record.factor}${pit === finalPit ? " (final pit)" : ""}`;
  byId("figures").replaceChildren(
    ...HEADLINE_COLUMNS.map((column) => {
      const figure = definition(HEADINGS[column], formatFigure(record, column));
      figure.lastChild.dataset.column = column;
      return figure;
    }),
  );
}
