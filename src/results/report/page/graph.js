// The pit-by-pit graph, drawn by Chart.js.

/** Scales datasets so that their axis reads in thousands or millions, and returns that word. */
function scaleDatasets(datasets) {
  const largest = datasets
    .flatMap(({ data }) => data)
    .reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  const [divisor, word] =
    largest >= 2e6 ? [1e6, "million "] : largest >= 2e4 ? [1e3, "thousand "] : [1, ""];
  for (const dataset of datasets) {
    dataset.unscaled = dataset.data;
    dataset.data = dataset.data.map((number) => number / divisor);
  }
  return word;
}

function rockBars(weighed) {
  const bar = (label, backgroundColor, figure) => ({
    type: "bar",
    label,
    backgroundColor,
    data: pits.map(figure),
    order: 1,
    maxBarThickness: 70,
    pointStyle: "rect",
    ...(pits.length > 60 && { barPercentage: 1, categoryPercentage: 1 }),
  });
  return [
    bar("Ore", COLOUR.ore, (pit) => (weighed ? pit.ore_tonnes : pit.ore_blocks)),
    bar("Waste", COLOUR.waste, (pit) => (weighed ? pit.waste_tonnes : pit.blocks - pit.ore_blocks)),
  ];
}

function moneyCurves() {
  const curves = [
    ["value", "Value, undiscounted", COLOUR.ink, "circle", []],
    ["plain_value", "Value of the plain pit", COLOUR.plain, "crossRot", [3, 3]],
    ["npv_best", "NPV, best case", COLOUR.best, "triangle", []],
    ["npv_pushbacks", "NPV, pushbacks", COLOUR.pushbacks, "rectRot", [7, 3]],
    ["npv_worst", "NPV, worst case", COLOUR.worst, "rectRounded", []],
  ];
  // With one pushback, its curve is the worst case's.
  const shown = ([column]) =>
    pits[0][column] !== null && (column !== "npv_pushbacks" || run.pushbacks.length > 1);
  return curves.filter(shown).map(([column, label, colour, pointStyle, borderDash]) => ({
    type: "line",
    label,
    pointStyle,
    borderDash,
    data: pits.map((pit) => pit[column]),
    yAxisID: "money",
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: 2,
    pointRadius: pits.length > 60 ? 0 : 3.5,
  }));
}

/** Shades the chosen pit, and marks where each pushback ends. */
function graphMarks(chosenPit) {
  return {
    beforeDatasetsDraw({ ctx, chartArea, scales }) {
      const width = Math.max(3, Math.min(100, chartArea.width / pits.length));
      const middle = (pit) => scales.x.getPixelForValue(pit - 1);
      ctx.save();
      ctx.fillStyle = "#dcedf8";
      ctx.fillRect(middle(chosenPit()) - width / 2, chartArea.top, width, chartArea.height);
      Object.assign(ctx, { fillStyle: COLOUR.ink, textAlign: "center", font: "11px sans-serif" });
      run.pushbacks.forEach((pit, index) => {
        ctx.fillText("▼", middle(pit), chartArea.top - 3);
        ctx.fillText(pit === finalPit ? "final" : index + 1, middle(pit), chartArea.top - 14);
      });
      ctx.restore();
    },
  };
}

function graphNote() {
  const jumps = (run.jumps ?? []).filter(({ indivisible }) => indivisible).map(({ pit }) => pit);
  return [
    "Click a bar to choose its pit. ▼ marks the pit that ends each pushback.",
    pits[0].npv_best === null
      ? "For NPV curves, give --discount-rate and a capacity."
      : "The best case mines shell by shell, and the worst bench by bench. NPV leaves out the penalty.",
    jumps.length > 0
      ? `Each of these pits comes in one indivisible step: ${jumps.join(", ")}.`
      : "",
  ].join(" ");
}

/** Returns the function that marks a pit. */
function showGraph(choosePit) {
  if (!window.Chart) {
    explainInstead(byId("graph"), "This pitcut was built without Chart.js, which draws the graph.");
    return () => {};
  }
  byId("graph-note").textContent = graphNote();
  const weighed = pits[0].tonnes !== null;
  const [bars, curves] = [rockBars(weighed), moneyCurves()];
  const title = (text) => ({ display: true, text });
  let chosen = finalPit;
  Chart.defaults.color = "#3b444c";
  const chart = new Chart(byId("graph"), {
    data: {
      labels: pits.map(({ pit, factor }) => [`${pit}`, formatNumber(factor, 3)]),
      datasets: [...bars, ...curves],
    },
    plugins: [graphMarks(() => chosen)],
    options: {
      animation: false,
      maintainAspectRatio: false,
      locale: "en",
      layout: { padding: { top: 26 } },
      interaction: { mode: "index", intersect: false },
      onClick: (event, [bar]) => bar && choosePit(bar.index + 1),
      scales: {
        x: {
          stacked: true,
          grid: { display: false },
          ticks: { maxRotation: 0, autoSkipPadding: 10 },
          title: title("Pit, over its revenue factor"),
        },
        // The room above the bars keeps the curves clear of them.
        y: {
          stacked: true,
          grace: "35%",
          min: 0,
          title: title(`Rock (${scaleDatasets(bars)}${weighed ? "tonnes" : "blocks"})`),
        },
        money: {
          axis: "y",
          position: "right",
          beginAtZero: true,
          grid: { display: false },
          title: title(`Value (${scaleDatasets(curves)}currency units)`),
        },
      },
      plugins: {
        legend: { position: "bottom", labels: { usePointStyle: true, boxHeight: 7 } },
        tooltip: {
          callbacks: {
            title: ([{ dataIndex }]) => `Pit ${dataIndex + 1}, factor ${pits[dataIndex].factor}`,
            label: ({ dataset, dataIndex }) =>
              `${dataset.label}: ${formatNumber(dataset.unscaled[dataIndex])}`,
          },
        },
      },
    },
  });
  return (pit) => {
    chosen = pit;
    chart.draw();
  };
}
