// Elements, numbers and colours. The colours follow Okabe and Ito's and the lighter part of viridis, which
// readers with any common colour blindness can tell apart.

const COLOUR = {
  ink: "#1c2228",
  plain: "#2b9be0",
  best: "#009e73",
  pushbacks: "#cc79a7",
  worst: "#d55e00",
  ore: "#f0b93f",
  waste: "#b9c1c8",
  oreLeft: "#f9eac6",
  wasteLeft: "#e9ecee",
  rule: "#7b858e",
};
const RAMP = [
  [62, 74, 137],
  [38, 130, 142],
  [53, 183, 121],
  [160, 218, 57],
  [253, 231, 37],
];

const byId = (id) => document.getElementById(id);

/** A string among the children becomes a text node. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

const numberFormats = [];

/** To six significant digits, but never rounding away whole units. */
function formatNumber(number, digits = 6) {
  if (number === null || number === undefined) return "–";
  const decimals = Math.max(
    0,
    Math.min(12, digits - 1 - Math.floor(Math.log10(Math.abs(number) || 1))),
  );
  numberFormats[decimals] ??= new Intl.NumberFormat("en", { maximumFractionDigits: decimals });
  return numberFormats[decimals].format(number);
}

/** Red, green and blue for a share from 0 to 1. */
function rampChannels(share) {
  const at = Math.max(0, Math.min(1, share || 0)) * (RAMP.length - 1);
  const low = Math.min(Math.floor(at), RAMP.length - 2);
  return RAMP[low].map((from, n) => Math.round(from + (RAMP[low + 1][n] - from) * (at - low)));
}

const rampColour = (share) => `rgb(${rampChannels(share)})`;

function legendKey(label, style, symbol = "") {
  const key = element("i", {}, symbol);
  Object.assign(key.style, style);
  return element("span", {}, key, label);
}

function rampKey(name, low, high) {
  const key = legendKey(formatNumber(high, 3), {
    width: "110px",
    background: `linear-gradient(to right, ${RAMP.map((channels) => `rgb(${channels})`)})`,
  });
  key.prepend(`${name}: ${formatNumber(low, 3)}`);
  return key;
}

const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);

/** Replaces a canvas that cannot be drawn with the reason. */
function explainInstead(canvas, reason) {
  canvas.parentElement.replaceWith(element("p", { className: "caution" }, reason));
}
