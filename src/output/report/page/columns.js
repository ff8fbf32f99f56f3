// How a table's column is headed, and how its figures are written.

const TITLES = {
  factor: capitalised(factorName),
  tonnes: "Rock",
  ore_tonnes: "Ore",
  waste_tonnes: "Waste",
  feed_tonnes: "Feed",
  added_tonnes: "Rock added",
  idle_tonnes: "Idle plant capacity",
  bound: "Bound on the objective",
  gap: "Gap to the bound",
  narrow_tonnes: "Narrow rock",
  strip_narrowest_floor: "Narrowest strip",
  strip_narrow_blocks: "Narrow blocks in the strip",
  strip_narrow_tonnes: "Narrow rock in the strip",
  cut_off: "Cut\u2011off",
  npv_best: "NPV, best case",
  npv_pushbacks: "NPV, pushbacks",
  npv_worst: "NPV, worst case",
  life_pushbacks: "Life",
  benches: "Floors worked, by pushback",
  costs: "All costs",
  cash: "Cash flow",
};

/** The processes that the schedule feeds. */
const destinations = (tables.schedule?.columns ?? []).flatMap(
  ({ name }) => name.match(/^feed_tonnes_(.*)/s)?.[1] ?? [],
);

/** The names of the columns of all the feed, or of one destination's. */
function feedColumns(destination) {
  const ofMetals = run.metals.flatMap(({ name }) => [`feed_grade_${name}`, `recovered_${name}`]);
  return ["feed_tonnes", ...ofMetals].map((name) =>
    destination ? `${name}_${destination}` : name,
  );
}

const IN_SITU_COLUMNS = run.metals.flatMap(({ name }) => [`grade_${name}`, `metal_${name}`]);

for (const { name } of run.metals) {
  TITLES[`grade_${name}`] = `${name}\u00a0grade in\u00a0situ`;
  TITLES[`metal_${name}`] = `${name} in\u00a0situ`;
  TITLES[`rock_grade_${name}`] = `${name}\u00a0grade of all\u00a0rock`;
  TITLES[`feed_grade_${name}`] = `${name}\u00a0grade of\u00a0feed`;
  TITLES[`recovered_${name}`] = `${name} recovered`;
}
// A destination's columns stand under its name.
for (const destination of destinations) {
  feedColumns(destination).forEach((name, at) => (TITLES[name] ??= TITLES[feedColumns()[at]]));
}

function headingOf({ name, unit }) {
  if (name.startsWith("plain_")) return headingOf({ name: name.slice("plain_".length), unit });
  if (!Object.hasOwn(TITLES, name)) return withUnit(capitalised(name.replaceAll("_", " ")), unit);
  const isMetal = /^(metal|recovered)_/.test(name);
  return withUnit(TITLES[name], unit || (isMetal ? "t\u00a0×\u00a0grade" : ""));
}

/** A column's own decimals, or more where its figures are so small that those would hide them. */
function formatterOf({ name, decimals }, rows) {
  if (name === "factor" || name === "cut_off") return (chosen) => formatDecimals(chosen, 0, 9);
  const numbers = rows.map((row) => row[name]).filter((field) => typeof field === "number");
  const largest = numbers.reduce((most, number) => Math.max(most, Math.abs(number)), 0);
  const shown = numbers.every(Number.isInteger)
    ? 0
    : Math.max(decimals, decimalsFor(largest, decimals > 0 ? 2 : 3));
  return (field) => (typeof field === "string" ? field : formatDecimals(field, shown));
}

/** Gives each of a table's columns its heading and its format. */
function describeColumns({ columns, rows }) {
  for (const column of columns) {
    column.heading = headingOf(column);
    column.format = formatterOf(column, rows);
    column.isText = rows.some((row) => typeof row[column.name] === "string" && row[column.name]);
  }
}

/** Those of the named columns that the table has, and has some figure for. */
function informative({ columns, rows }, names) {
  return names
    .map((name) => columns.find((column) => column.name === name))
    .filter((column) => column && rows.some((row) => (row[column.name] ?? "") !== ""))
    .filter(({ name }) => run.weak_arcs > 0 || !/^(plain_)?penalty$/.test(name));
}

const pitColumn = (name) => tables.pits.columns.find((column) => column.name === name);

Object.values(tables).forEach(describeColumns);
