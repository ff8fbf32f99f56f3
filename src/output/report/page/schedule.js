// The final pit year by year: what it returns, its tonnes and its cash flow.

const FEED_COLOURS = [COLOUR.ore, COLOUR.best, COLOUR.baseline, COLOUR.pushbacks, COLOUR.worst];
const COST_COLUMNS = ["mining_cost", "processing_cost", "fixed_cost", "capital"];

const hasProjectCosts = tables.schedule?.rows.some((year) => year.capital || year.fixed_cost);
const isByBlock = run.schedule?.bound !== undefined;

function showReturns() {
  const { npv, years, irr, payback, bound, gap, penalty } = run.schedule;
  const rate = results.settings.find(({ name }) => name === "discount-rate")?.value ?? 0;
  const hasOutlay = tables.schedule.rows[0].capital > 0;
  byId("returns").append(
    definition(`NPV at ${formatPercent(rate)}`, formatNumber(npv)),
    penalty > 0 ? definition("Penalty", formatNumber(penalty)) : "",
    isByBlock ? definition("Bound on any schedule", formatNumber(bound)) : "",
    isByBlock ? definition("Gap to the bound", formatNumber(gap)) : "",
    definition("Life (years)", formatDecimals(years, 1)),
    hasOutlay ? definition("IRR", irr === null ? "none" : formatPercent(irr)) : "",
    hasOutlay
      ? definition("Payback (years)", payback === null ? "never" : formatDecimals(payback, 1))
      : "",
  );
}

function showYearChart(id, datasets, title, stacked) {
  const years = tables.schedule.rows.map(({ year }) => year);
  showChart(byId(id), [620, 290], {
    labels: years,
    titles: years.map((year) => `Year ${year}`),
    xTitle: "Year",
    datasets,
    scales: { y: { stacked, beginAtZero: true, title: axisTitle(title(scaleDatasets(datasets))) } },
    plugins: [zeroLine("y")],
  });
}

function showScheduleCharts() {
  const yearly = (name) => tables.schedule.rows.map((year) => year[name]);
  const feedBar = (destination, at) =>
    barDataset(
      `Feed to ${destination}`,
      FEED_COLOURS[at % FEED_COLOURS.length],
      yearly(`feed_tonnes_${destination}`),
    );
  const feeds =
    destinations.length > 1
      ? destinations.map(feedBar)
      : [barDataset("Feed", COLOUR.ore, yearly("feed_tonnes"))];
  // Dilution and ore loss move rock between the dump and the plant, so this is not waste in situ.
  const dumped = tables.schedule.rows.map((year) => Math.max(0, year.tonnes - year.feed_tonnes));
  showYearChart(
    "schedule-graph",
    [...feeds, barDataset("Rock not processed", COLOUR.waste, dumped)],
    (scale) => `Mined (${scale}tonnes)`,
    true,
  );
  let npv = 0;
  const npvToDate = yearly("discounted_cash").map((cash) => (npv += cash));
  showYearChart(
    "cash-graph",
    [
      barDataset("Cash flow", COLOUR.baseline, yearly("cash")),
      curveDataset("Cumulative", COLOUR.ink, yearly("cumulative_cash")),
      curveDataset("Cumulative, discounted", COLOUR.best, npvToDate, { pointStyle: "triangle" }),
    ],
    (scale) => `Cash (${scale}currency units)`,
    false,
  );
}

/** The schedule, with a last row of what can be summed. */
function scheduleWithTotal() {
  const { columns, rows } = tables.schedule;
  const total = { year: "Total", isTotal: true };
  for (const { name, isText } of columns.slice(1)) {
    const adds = !isText && !/^(feed_grade|cumulative)_/.test(name) && rows.at(-1)[name] !== null;
    total[name] = adds ? sumOf(rows, name) : "";
  }
  return { columns, rows: [...rows, total] };
}

function showSchedule() {
  byId("schedule-section").hidden = !tables.schedule || finalPitIsEmpty;
  if (byId("schedule-section").hidden) return;
  byId("schedule-title").textContent = isByBlock
    ? "Block schedule and cash flow"
    : ofFinalPit("Schedule and cash flow");
  showReturns();
  byId("schedule-note").textContent =
    "A year's cash counts at its end." +
    (hasProjectCosts ? " This NPV bears the capital and fixed costs" : "") +
    (hasProjectCosts ? (isByBlock ? "." : ", and those of the pits do not.") : "") +
    (isByBlock ? " Each block has its own year and destination, with no working width." : "");
  showScheduleCharts();
  const occurs = (name) => tables.schedule.rows.some((year) => year[name]);
  const feedTopic = (destination) => [`Feed to ${destination}`, feedColumns(destination)];
  showTable(
    "schedule",
    scheduleWithTotal(),
    ["year"],
    [
      ["Mining", ["duration", "tonnes", "ore_tonnes", "waste_tonnes", ...["benches"].filter(occurs)]],
      ["Feed", [...feedColumns(), ...["idle_tonnes"].filter(occurs)]],
      ...(destinations.length > 1 ? destinations.map(feedTopic) : []),
      ["Costs", COST_COLUMNS.filter(occurs)],
      ["Cash flow", ["revenue", "costs", "cash", "cumulative_cash", "discounted_cash"]],
    ],
  );
}
