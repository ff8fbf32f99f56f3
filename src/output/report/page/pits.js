// The table of the pits, and the groups of columns that the other tables share with it.

const ROCK_COLUMNS = ["blocks", "tonnes", "ore_tonnes", "waste_tonnes", "strip_ratio", "value"];
const WIDTH_COLUMNS = ["narrowest_floor", "narrow_blocks", "narrow_tonnes"];

const ofFinalPit = (title) =>
  `${title} of the final pit${pits.length > 1 ? `, pit ${finalPit}` : ""}`;
const finalPitIsEmpty = pits[finalPit - 1].blocks === 0;

/** The feed's columns, unless they would only repeat the ore's. */
function tellingFeedColumns({ rows }) {
  const differs = (row) => Math.abs(row.feed_tonnes - row.ore_tonnes) > 1e-9 * row.ore_tonnes;
  return feedColumns().filter((name) => name.startsWith("recovered_") || rows.some(differs));
}

const metalTopics = (table) => [
  ["Metal in situ", IN_SITU_COLUMNS],
  ["Feed and recovered metal", tellingFeedColumns(table)],
];

function showPits() {
  const npvColumns = ["npv_best", "npv_pushbacks", "npv_worst", "life_pushbacks"];
  const topics = [
    ["Rock and value", [...ROCK_COLUMNS, "added_tonnes"]],
    ["NPV", npvColumns],
    ...metalTopics(tables.pits),
    [
      "Objective and working space",
      ["objective", "penalty", "bound", "gap", "depth", ...WIDTH_COLUMNS],
    ],
    [
      "The plain pits",
      ["tonnes", "value", "penalty", "narrowest_floor", "narrow_blocks"].map(
        (name) => `plain_${name}`,
      ),
    ],
  ];
  showTable("pits", tables.pits, ["pit", "factor"], allPitsAreEmpty ? topics.slice(0, 1) : topics);
  const bodies = [...byId("pits").querySelectorAll("tbody")];
  for (const body of bodies) {
    for (const row of body.rows) row.onclick = () => choosePit(row.sectionRowIndex + 1);
  }
  watch(["pit"], () => {
    for (const body of bodies) {
      body.querySelector(".selected")?.classList.remove("selected");
      body.rows[view.pit - 1]?.classList.add("selected");
    }
  });
}
