// What the reader has chosen. Every control and figure is drawn from it, so they cannot disagree.
// It is kept in the browser's history, and comes back with the page.

const view = {
  pit: finalPit,
  colouring: 0,
  zoom: 1,
  /** Where the plan and the sections meet, and whether the reader put them there. */
  at: null,
  placed: false,
};
const watchers = [];

/** Calls `show` once the page is built, and again whenever one of these parts of the view changes. */
function watch(parts, show) {
  watchers.push({ parts, show });
}

// A later run may have replaced the page, and have other pits.
const RUN_STAMP = JSON.stringify(run.seconds);
let saving;

function update(changes) {
  Object.assign(view, changes);
  for (const { parts, show } of watchers) if (parts.some((part) => part in changes)) show();
  // Browsers limit how often history may be written, and a slider's drag would pass that.
  clearTimeout(saving);
  saving = setTimeout(() => history.replaceState({ stamp: RUN_STAMP, view }, ""), 100);
}

/** The views move to the pit's bottom, unless the reader has placed them and they still cut it. */
function choosePit(pit) {
  if (!model || (view.placed && model.cutsPit(view.at, pit))) return update({ pit });
  update({ pit, at: model.bottomOf(pit) ?? view.at ?? model.richestBlock(), placed: false });
}

function showFirstView() {
  const earlier = history.state?.stamp === RUN_STAMP && history.state.view;
  if (!earlier && model) view.at = model.bottomOf(finalPit) ?? model.richestBlock();
  update({ ...view, ...earlier });
}
