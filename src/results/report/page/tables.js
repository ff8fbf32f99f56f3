// The tables of pits, pushbacks and benches.

const MOST_ROWS = 2000;
const METAL_COLUMNS = run.metals.flatMap(({ name }) => [`grade_${name}`, `metal_${name}`]);
const ROCK_COLUMNS = ["blocks", "tonnes", "ore_tonnes", "waste_tonnes", "strip_ratio", "value"];
const WIDTH_COLUMNS = ["narrowest_floor", "narrow_blocks", "narrow_tonnes"];

function showTable(id, wanted, rows) {
  const columns = informative(wanted, rows);
  const cell = (row, column) => {
    const node = element("td", {}, formatFigure(row, column));
    node.dataset.column = column;
    return node;
  };
  const body = element(
    "tbody",
    {},
    ...rows
      .slice(0, MOST_ROWS)
      .map((row) => element("tr", {}, ...columns.map((column) => cell(row, column)))),
  );
  const head = element("tr", {}, ...columns.map((column) => element("th", {}, HEADINGS[column])));
  byId(id).append(element("table", {}, element("thead", {}, head), body));
  const note =
    rows.length === 0
      ? "The final pit is empty."
      : rows.length > MOST_ROWS
        ? `The first ${MOST_ROWS} rows; ${id}.csv has them all.`
        : "";
  byId(id).append(element("p", { className: "note" }, note));
  return body;
}

function pushbackRecords() {
  return run.pushbacks.map((pit, index) => {
    const own = benches.filter((bench) => bench.pushback === index + 1);
    const sum = (column) =>
      pits[0][column] === null ? null : own.reduce((total, bench) => total + bench[column], 0);
    const record = Object.fromEntries(ROCK_COLUMNS.map((column) => [column, sum(column)]));
    record.strip_ratio = record.ore_tonnes ? record.waste_tonnes / record.ore_tonnes : null;
    return { ...record, pushback: index + 1, pit, factor: pits[pit - 1].factor };
  });
}

/** Returns the function that marks a pit's row. */
function showTables(choosePit) {
  const body = showTable(
    "pits",
    [
      "pit",
      "factor",
      ...ROCK_COLUMNS,
      "added_tonnes",
      ...METAL_COLUMNS,
      "penalty",
      "objective",
      "bound",
      "gap",
      "npv_best",
      "npv_pushbacks",
      "npv_worst",
      "life_pushbacks",
      "depth",
      ...WIDTH_COLUMNS,
      "plain_tonnes",
      "plain_value",
      "plain_penalty",
      "plain_narrowest_floor",
      "plain_narrow_blocks",
    ],
    pits,
  );
  for (const row of body.rows) row.onclick = () => choosePit(row.sectionRowIndex + 1);
  showTable("pushbacks", ["pushback", "pit", "factor", ...ROCK_COLUMNS], pushbackRecords());
  showTable(
    "benches",
    ["pushback", "bench", "floor_elevation", ...ROCK_COLUMNS, ...METAL_COLUMNS, ...WIDTH_COLUMNS],
    benches,
  );
  return (pit) => {
    body.querySelector(".selected")?.classList.remove("selected");
    body.rows[pit - 1]?.classList.add("selected");
  };
}
