// The results, as report.cpp wrote them. Text in them is the user's: it goes into the page as
// text, never as markup.

const results = JSON.parse(document.getElementById("results").textContent);
const run = results.run;
const pits = records(results.pits);
const benches = records(results.benches);
const finalPit = run.pushbacks.at(-1);

const AIR = 0;
const ORE = 2;

function records({ columns, rows }) {
  return rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, row[at]])));
}

function decodeArray({ type, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return new window[`${type}Array`](bytes.buffer);
}

/** The cells shown. A position is [i, j, k]; in a thinned model, a cell stands for several blocks. */
class Model {
  constructor({ arrays, ...grid }) {
    Object.assign(this, grid);
    for (const [name, array] of Object.entries(arrays)) this[name] = decodeArray(array);
    this.size = this.blockSize.map((side, axis) => side * this.stride[axis]);
    this.rotated = this.azimuth % 360 !== 0;
    // For each column, the number of benches up to its highest rock.
    this.ground = new Uint32Array(this.counts[0] * this.counts[1]);
    this.forEachCell((at, cell) => {
      if (this.kind[cell] !== AIR) this.ground[cell % this.ground.length] = at[2] + 1;
    });
  }

  /** -1 outside the grid. */
  cell([i, j, k]) {
    const [ni, nj, nk] = this.counts;
    return i < 0 || j < 0 || k < 0 || i >= ni || j >= nj || k >= nk ? -1 : i + ni * (j + nj * k);
  }

  forEachCell(visit) {
    const [ni, nj, nk] = this.counts;
    for (let k = 0, cell = 0; k < nk; k++) {
      for (let j = 0; j < nj; j++) for (let i = 0; i < ni; i++) visit([i, j, k], cell++);
    }
  }

  /** `set` is "pit" or "plain". */
  isMined(set, cell, pit) {
    return this[set][cell] > 0 && this[set][cell] <= pit;
  }

  /** Whether a pit's surface passes between one of its blocks and the cell `at`. The sky is no wall. */
  isWall(set, at, pit) {
    const cell = this.cell(at);
    if (cell < 0) return at[2] < this.counts[2];
    return !this.isMined(set, cell, pit) && at[2] < this.ground[at[0] + this.counts[0] * at[1]];
  }

  isNarrow(set, cell, pit) {
    return this.isMined(set, cell, pit) && pit < this[`${set}Wide`]?.[cell];
  }

  /** Where an axis starts, as it is labelled: in the world, unless the grid is turned. */
  start(axis) {
    return this.rotated && axis < 2 ? 0 : this.corner[axis];
  }

  /** How far from the corner the centre of the block that a cell shows lies. */
  offset(axis, index) {
    const block = index * this.stride[axis] + (this.stride[axis] >> 1);
    return (Math.min(block, this.fullCounts[axis] - 1) + 0.5) * this.blockSize[axis];
  }

  centroid(at) {
    const [x, y, z] = at.map((index, axis) => this.offset(axis, index));
    const turn = (this.azimuth * Math.PI) / 180;
    const [sine, cosine] = [Math.sin(turn), Math.cos(turn)];
    return [x * cosine + y * sine, y * cosine - x * sine, z].map(
      (v, axis) => v + this.corner[axis],
    );
  }

  /** A block in the middle of the lowest bench of a pit. */
  bottomOf(pit) {
    const floor = [];
    this.forEachCell((at, cell) => {
      if (this.isMined("pit", cell, pit) && at[2] === (floor[0] ?? at)[2]) floor.push(at);
    });
    return floor[floor.length >> 1] ?? this.counts.map((count) => count >> 1);
  }
}

const model = results.model && new Model(results.model);
