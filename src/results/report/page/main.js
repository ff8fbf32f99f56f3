// One slider chooses the pit, and every view follows it.

const pitSlider = byId("pit");
for (const section of document.querySelectorAll(".geometry")) section.hidden = !model;
showSummary();
const pitViews = [showFigures, showTables(choosePit), showGraph(choosePit)];
if (model) pitViews.push(showSlices(), showView3d());

function choosePit(pit) {
  pitSlider.value = pit;
  for (const show of pitViews) show(pit);
}

pitSlider.max = pits.length;
pitSlider.disabled = pits.length === 1;
pitSlider.oninput = () => choosePit(pitSlider.valueAsNumber);
choosePit(finalPit);
