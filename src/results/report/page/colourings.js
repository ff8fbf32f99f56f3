// The ways to colour a block in the plan and sections. Each has a name, the colour of a cell given
// whether the chosen pit mines it, and the keys of its legend.

const swatch = (label, background) => legendKey(label, { background });
const colourIfLeft = (cell) => (model.kind[cell] === ORE ? COLOUR.oreLeft : COLOUR.wasteLeft);
const keysIfLeft = () => [
  swatch("ore left", COLOUR.oreLeft),
  swatch("waste left", COLOUR.wasteLeft),
];

const stageColour = (stage, count) => rampColour(count > 1 ? (stage - 1) / (count - 1) : 0.5);

/** Colours the mined blocks by a stage, numbered from 1, that depends on their pit. */
function byStage(name, count, stageOfPit) {
  const step = Math.ceil(count / 12);
  const stages = Array.from(
    { length: Math.ceil(count / step) },
    (_, n) => count - n * step,
  ).reverse();
  return {
    name,
    colour: (cell, mined) =>
      mined ? stageColour(stageOfPit(model.pit[cell]), count) : colourIfLeft(cell),
    keys: () => [
      ...stages.map((stage) => swatch(`${stage}`, stageColour(stage, count))),
      ...keysIfLeft(),
    ],
  };
}

/** The ramp leaves out the highest thousandth of the blocks, which would wash out the rest. */
function byNumber(name, numbers) {
  const sorted = numbers.filter((_, cell) => model.kind[cell] !== AIR).sort();
  const low = sorted[0] ?? 0;
  const nearTop = sorted[Math.floor(0.999 * sorted.length)];
  const high = nearTop > low ? nearTop : (sorted.at(-1) ?? 0);
  return {
    name,
    colour: (cell, mined) =>
      `rgba(${rampChannels((numbers[cell] - low) / (high - low))},${mined ? 0.9 : 0.45})`,
    keys: () => [rampKey(name, low, high), "paler outside the pit"],
  };
}

/** The metals whose grades the page holds. */
function shownMetals() {
  return run.metals
    .map(({ name }, index) => ({ name: HEADINGS[`grade_${name}`], grades: model[`grade${index}`] }))
    .filter(({ grades }) => grades);
}

function allColourings() {
  const stages = run.pushbacks.length;
  const pushbackOf = (pit) => pits[pit - 1].pushback;
  const byPushback = byStage("Pushback", stages, pushbackOf);
  return [
    {
      name: "Ore and waste",
      colour: (cell, mined) =>
        !mined ? colourIfLeft(cell) : model.kind[cell] === ORE ? COLOUR.ore : COLOUR.waste,
      keys: () => [
        swatch("ore mined", COLOUR.ore),
        swatch("waste mined", COLOUR.waste),
        ...keysIfLeft(),
      ],
    },
    pits.length > 1 && byStage("First pit to mine it", pits.length, (pit) => pit),
    stages > 1 && {
      ...byPushback,
      colour: (cell, mined) => byPushback.colour(cell, mined && model.pit[cell] <= finalPit),
    },
    byNumber("Value", model.value),
    ...shownMetals().map(({ name, grades }) => byNumber(name, grades)),
  ].filter(Boolean);
}
