// The final pit's reserves, and its curves of grade and tonnage.

const RESERVE_KEYS = ["pushback", "rock_type", "class", "destination"];
// Each grade is a mean over these tonnes.
const GRADE_WEIGHTS = { grade: "ore_tonnes", feed_grade: "feed_tonnes", rock_grade: "tonnes" };

function totalOfReserves(destination, rows) {
  const total = { pushback: "Total", rock_type: "", class: "", destination, isTotal: true };
  for (const { name } of tables.reserves.columns) {
    const known = rows.filter((row) => row[name] !== null);
    const weight = GRADE_WEIGHTS[name.match(/^((?:feed_|rock_)?grade)_/)?.[1]];
    const mean = () =>
      known.reduce((sum, row) => sum + row[name] * row[weight], 0) / sumOf(known, weight);
    total[name] ??= known.length === 0 ? null : weight ? mean() : sumOf(known, name);
  }
  return total;
}

/** The reserves, with a total for each destination and one for them all. */
function reservesWithTotals() {
  const { columns, rows } = tables.reserves;
  const places = [...new Set(rows.map(({ destination }) => destination))];
  const totals = places.map((place) =>
    totalOfReserves(
      place,
      rows.filter(({ destination }) => destination === place),
    ),
  );
  return {
    columns,
    rows: [
      ...rows,
      ...(rows.length > places.length ? totals : []),
      ...(places.length > 1 ? [totalOfReserves("all", rows)] : []),
    ],
  };
}

function showReserves() {
  byId("reserves").hidden = !tables.reserves || finalPitIsEmpty;
  if (byId("reserves").hidden) return;
  byId("reserves-title").textContent = ofFinalPit("Reserves");
  const rockGrades = run.metals.map(({ name }) => `rock_grade_${name}`);
  showTable("reserves", reservesWithTotals(), RESERVE_KEYS, [
    ["Rock and value", ["blocks", "tonnes", "value", ...rockGrades]],
    ["Ore in situ", ["ore_tonnes", ...IN_SITU_COLUMNS]],
    ["Feed and recovered metal", tellingFeedColumns(tables.reserves)],
  ]);
}

function showGradeTonnageChart(canvas, { name, grade_unit }, rows) {
  const figures = (column) => rows.map((row) => row[column]);
  const rock = barDataset("Rock", COLOUR.ore, figures("tonnes"));
  const grades = figures(`grade_${name}`);
  const grade = curveDataset("Mean grade", COLOUR.ink, grades, {
    yAxisID: "grade",
    unscaled: grades,
  });
  showChart(canvas, [480, 330], {
    labels: figures("cut_off"),
    titles: figures("cut_off").map((cutOff) => `Cut-off ${cutOff}`),
    xTitle: withUnit(`${name} cut-off`, grade_unit),
    datasets: [rock, grade],
    scales: {
      y: { title: axisTitle(`Rock (${scaleDatasets([rock])}tonnes)`) },
      grade: {
        axis: "y",
        position: "right",
        beginAtZero: true,
        grid: { display: false },
        title: axisTitle(withUnit("Mean grade", grade_unit)),
      },
    },
  });
}

function showGradeTonnage() {
  byId("grade-tonnage").hidden = !tables.grade_tonnage?.rows.length || finalPitIsEmpty;
  if (byId("grade-tonnage").hidden) return;
  const curves = run.metals.map((metal) => {
    const rows = tables.grade_tonnage.rows.filter((row) => row.metal === metal.name);
    const names = ["tonnes", `grade_${metal.name}`, `metal_${metal.name}`, "strip_ratio"];
    const topics = [[`By the grade of ${metal.name}`, names]];
    const parts = tableParts({ ...tables.grade_tonnage, rows }, ["cut_off"], topics);
    const canvas = element("canvas", { role: "img", ariaLabel: "Tonnes and grade by cut-off" });
    const curve = element(
      "div",
      { className: "pair even curve whole" },
      element("div", { className: "frame" }, canvas),
      element("div", { className: "tables" }, ...parts),
    );
    return { curve, draw: () => showGradeTonnageChart(canvas, metal, rows) };
  });
  fillSection(
    "grade-tonnage",
    curves.map(({ curve }) => curve),
  );
  for (const { draw } of curves) draw();
}
