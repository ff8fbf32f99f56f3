// Draws one plan or section, at true scale.

const MARGIN = { left: 78, right: 24, top: 6, bottom: 38 };

function axisName(axis) {
  return (model.rotated ? ["Grid x", "Grid y", "Elevation"] : ["Easting", "Northing", "Elevation"])[
    axis
  ];
}

/** Round numbers from `low` to `high`, at least `gap` apart. */
function ticks(low, high, gap) {
  const power = 10 ** Math.floor(Math.log10(gap));
  const step = power * [1, 2, 5, 10].find((multiple) => multiple * power >= gap);
  const first = Math.ceil(low / step);
  return Array.from(
    { length: Math.floor(high / step) - first + 1 },
    (_, n) => (first + n) * step + 0,
  );
}

function describeBlock(at, pit) {
  const cell = model.cell(at);
  const firstPit = (set) =>
    model[set][cell] ? `${model[set][cell]} (factor ${pits[model[set][cell] - 1].factor})` : "none";
  return [
    [
      "Centroid",
      model
        .centroid(at)
        .map((v) => formatNumber(v, 9))
        .join(" / "),
    ],
    ["Class", model.kind[cell] === ORE ? "ore" : "waste"],
    ["Value", formatNumber(model.value[cell])],
    model.tonnes && ["Tonnes", formatNumber(model.tonnes[cell])],
    ...shownMetals().map(({ name, grades }) => [name, formatNumber(grades[cell], 4)]),
    ["First pit", firstPit("pit")],
    model.plain && ["First plain pit", firstPit("plain")],
    model.isNarrow("pit", cell, pit) && ["Width", `under ${formatNumber(model.markedWidth)}`],
  ].filter(Boolean);
}

/** One view: `across` and `up` are the grid's axes on the screen, and its slider moves along the third. */
class Slice {
  constructor(id, name, across, up, view, redraw) {
    Object.assign(this, { name, across, up, view, depth: 3 - across - up });
    [this.label, this.slider, this.canvas] = byId(id).querySelectorAll("span, input, canvas");
    this.slider.max = model.counts[this.depth] - 1;
    this.slider.oninput = () => {
      view.at[this.depth] = this.slider.valueAsNumber;
      redraw();
    };
    this.canvas.onclick = (event) => {
      view.at = this.blockUnder(event) ?? view.at;
      redraw();
    };
    this.canvas.onpointermove = (event) => this.hover(event);
    this.canvas.onpointerleave = () => (byId("hover").hidden = true);
  }

  /** `u` and `v` count the cells in view, from the lower left. */
  position(u, v) {
    const at = [...this.view.at];
    at[this.across] = this.firstColumn + u;
    at[this.up] = this.firstRow + v;
    return at;
  }

  x(u) {
    return this.left + u * this.cellWidth;
  }
  y(v) {
    return this.bottom - v * this.cellHeight;
  }

  blockUnder({ offsetX, offsetY }) {
    const u = Math.floor((offsetX - this.left) / this.cellWidth);
    const v = Math.floor((this.bottom - offsetY) / this.cellHeight);
    return u >= 0 && u < this.columns && v >= 0 && v < this.rows ? this.position(u, v) : null;
  }

  hover(event) {
    const at = this.blockUnder(event);
    const box = byId("hover");
    box.hidden = !at || model.kind[model.cell(at)] === AIR;
    if (box.hidden) return;
    box.replaceChildren(
      ...describeBlock(at, this.view.pit).flatMap(([term, text]) => [
        element("dt", {}, term),
        element("dd", {}, text),
      ]),
    );
    box.style.left = `${Math.min(event.clientX + 16, innerWidth - box.offsetWidth - 20)}px`;
    box.style.top = `${Math.min(event.clientY + 16, innerHeight - box.offsetHeight - 4)}px`;
  }

  draw() {
    const index = this.view.at[this.depth];
    const place = formatNumber(model.start(this.depth) + model.offset(this.depth, index), 9);
    this.label.textContent = `${this.name} at ${axisName(this.depth).toLowerCase()} ${place}`;
    this.slider.value = index;
    const pen = this.layOut();
    this.forEachCell((u, v, cell) => {
      if (model.kind[cell] === AIR) return;
      pen.fillStyle = this.view.colouring.colour(cell, model.isMined("pit", cell, this.view.pit));
      const [left, top] = [Math.round(this.x(u)), Math.round(this.y(v + 1))];
      pen.fillRect(left, top, Math.round(this.x(u + 1)) - left, Math.round(this.y(v)) - top);
    });
    this.drawGuides(pen);
    this.outline(pen, "pit", COLOUR.ink, model.plain ? 3 : 2);
    if (model.plain) this.outline(pen, "plain", COLOUR.plain, 1.5);
    this.markNarrow(pen);
    this.drawAxes(pen);
  }

  layOut() {
    const { clientWidth, clientHeight } = this.canvas;
    Object.assign(this.canvas, {
      width: clientWidth * devicePixelRatio,
      height: clientHeight * devicePixelRatio,
    });
    const room = [
      clientWidth - MARGIN.left - MARGIN.right,
      clientHeight - MARGIN.top - MARGIN.bottom,
    ];
    const axes = [this.across, this.up];
    const fits = axes.map(
      (axis, n) => Math.max(1, room[n]) / (model.counts[axis] * model.size[axis]),
    );
    this.scale = this.view.zoom * Math.min(...fits);
    [this.cellWidth, this.cellHeight] = axes.map((axis) => this.scale * model.size[axis]);
    // What fits is shown, around the point where the three views meet.
    [[this.firstColumn, this.columns], [this.firstRow, this.rows]] = axes.map((axis, n) => {
      const count = Math.max(
        1,
        Math.min(model.counts[axis], Math.floor(model.counts[axis] * (fits[n] / this.scale))),
      );
      return [
        Math.max(0, Math.min(model.counts[axis] - count, this.view.at[axis] - (count >> 1))),
        count,
      ];
    });
    this.left = MARGIN.left;
    this.bottom = MARGIN.top + this.rows * this.cellHeight;
    const pen = this.canvas.getContext("2d");
    pen.scale(devicePixelRatio, devicePixelRatio);
    return pen;
  }

  forEachCell(visit) {
    for (let v = 0; v < this.rows; v++) {
      for (let u = 0; u < this.columns; u++) visit(u, v, model.cell(this.position(u, v)));
    }
  }

  line(pen, u1, v1, u2, v2) {
    pen.moveTo(this.x(u1), this.y(v1));
    pen.lineTo(this.x(u2), this.y(v2));
  }

  stroke(pen, style, trace) {
    pen.save();
    Object.assign(pen, style);
    pen.beginPath();
    trace();
    pen.stroke();
    pen.restore();
  }

  /** Where the other two views cut this one. */
  drawGuides(pen) {
    const u = this.view.at[this.across] - this.firstColumn + 0.5;
    const v = this.view.at[this.up] - this.firstRow + 0.5;
    this.stroke(pen, { strokeStyle: COLOUR.rule }, () => {
      pen.setLineDash([4, 4]);
      this.line(pen, u, 0, u, this.rows);
      this.line(pen, 0, v, this.columns, v);
    });
  }

  outline(pen, set, strokeStyle, lineWidth) {
    const isWall = (u, v) => model.isWall(set, this.position(u, v), this.view.pit);
    this.stroke(pen, { strokeStyle, lineWidth, lineCap: "square" }, () =>
      this.forEachCell((u, v, cell) => {
        if (!model.isMined(set, cell, this.view.pit)) return;
        if (isWall(u - 1, v)) this.line(pen, u, v, u, v + 1);
        if (isWall(u + 1, v)) this.line(pen, u + 1, v, u + 1, v + 1);
        if (isWall(u, v - 1)) this.line(pen, u, v, u + 1, v);
        if (isWall(u, v + 1)) this.line(pen, u, v + 1, u + 1, v + 1);
      }),
    );
  }

  markNarrow(pen) {
    const radius = Math.max(2.5, Math.min(7, 0.3 * Math.min(this.cellWidth, this.cellHeight)));
    const mark = (set, strokeStyle, trace) =>
      this.stroke(pen, { strokeStyle, lineWidth: 1.5 }, () =>
        this.forEachCell((u, v, cell) => {
          if (model.isNarrow(set, cell, this.view.pit)) trace(this.x(u + 0.5), this.y(v + 0.5));
        }),
      );
    if (model.plain) {
      mark("plain", COLOUR.plain, (x, y) => {
        pen.moveTo(x + radius + 1, y);
        pen.arc(x, y, radius + 1, 0, 2 * Math.PI);
      });
    }
    mark("pit", COLOUR.ink, (x, y) => {
      for (const side of [-radius, radius]) {
        pen.moveTo(x - radius, y - side);
        pen.lineTo(x + radius, y + side);
      }
    });
  }

  drawAxes(pen) {
    const [width, height] = [this.columns * this.cellWidth, this.rows * this.cellHeight];
    const along = (axis, pixels, gap) => {
      const start = model.start(axis) + this.position(0, 0)[axis] * model.size[axis];
      return ticks(start, start + pixels / this.scale, gap / this.scale).map((tick) => [
        formatNumber(tick, 9),
        (tick - start) * this.scale,
      ]);
    };
    Object.assign(pen, { strokeStyle: COLOUR.rule, fillStyle: "#3b444c", font: "11px sans-serif" });
    pen.strokeRect(this.left, MARGIN.top, width, height);
    Object.assign(pen, { textAlign: "right", textBaseline: "middle" });
    for (const [text, offset] of along(this.up, height, 30)) {
      pen.fillRect(this.left - 4, this.bottom - offset, 4, 1);
      pen.fillText(text, this.left - 6, this.bottom - offset);
    }
    pen.textAlign = "center";
    for (const [text, offset] of along(this.across, width, 66)) {
      pen.fillRect(this.left + offset, this.bottom, 1, 4);
      pen.fillText(text, this.left + offset, this.bottom + 12);
    }
    pen.fillText(`${axisName(this.across)} (model units)`, this.left + width / 2, this.bottom + 29);
    pen.translate(8, MARGIN.top + Math.max(64, height / 2));
    pen.rotate(-Math.PI / 2);
    pen.fillText(`${axisName(this.up)} (model units)`, 0, 0);
  }
}
