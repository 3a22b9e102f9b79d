// Measures time and voltage between two points of a tracing, in the millimetres of its paper.
"use strict";

const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const REACH_PIXELS = 22;

/** By report, while they are open: the two ends, the one that moves, and the sheet that they lie on. */
const calipers = new Map();

const sheetOf = (viewer) => viewer.querySelector(".tracing svg");

/** They begin on the QT of an average beat, and elsewhere on 400 ms. */
function openCalipers(viewer) {
  const svg = sheetOf(viewer);
  const start = Number(svg.dataset.left) + 25;
  const places = svg.dataset.qt?.split(" ").map(Number) ?? [start, start + 0.4 * svg.dataset.speed];
  const y = svg.dataset.qt ? svg.viewBox.baseVal.height / 2 : 20;
  calipers.set(viewer.dataset.viewer, { ends: places.map((x) => ({ x, y })), moving: 1, sheet: JSON.stringify(svg.dataset) });
}

function drawCalipers(viewer) {
  const svg = sheetOf(viewer);
  const id = viewer.dataset.viewer;
  // On another sheet the same places would be other moments.
  if (calipers.has(id) && calipers.get(id).sheet !== JSON.stringify(svg.dataset)) openCalipers(viewer);
  const open = calipers.get(id);
  viewer.querySelector("[data-calipers]").setAttribute("aria-pressed", Boolean(open));
  viewer.querySelector(".hint").hidden = !open;
  svg.classList.toggle("measuring", Boolean(open));
  svg.querySelectorAll(".caliper").forEach((line) => line.remove());
  viewer.querySelector("output").value = open ? span(svg, open.ends) : "";
  open?.ends.forEach(({ x, y }, index) => {
    const line = svg.appendChild(document.createElementNS(svg.namespaceURI, "path"));
    line.setAttribute("class", index === open.moving ? "caliper moving" : "caliper");
    line.setAttribute("d", `M${x},0V${svg.viewBox.baseVal.height}M${x - 2},${y}h4`);
  });
}

function span(svg, [a, b]) {
  const ms = Math.round((Math.abs(b.x - a.x) / svg.dataset.speed) * 1000);
  const rate = ms >= 200 ? ` (${Math.round(60000 / ms)}/min)` : "";
  return `${ms} ms${rate} · ${((a.y - b.y) / svg.dataset.gain).toFixed(2)} mV`;
}

function moveEnd(viewer, { x, y }) {
  const { width, height } = sheetOf(viewer).viewBox.baseVal;
  const open = calipers.get(viewer.dataset.viewer);
  open.ends[open.moving] = { x: Math.max(0, Math.min(width, x)), y: Math.max(0, Math.min(height, y)) };
  drawCalipers(viewer);
}

/** Calls back for an event on a tracing whose calipers are open. */
function onCalipers(type, handle) {
  document.addEventListener(type, (event) => {
    const viewer = event.target.closest?.(".tracing") && viewerOf(event.target);
    const open = viewer && calipers.get(viewer.dataset.viewer);
    if (open) handle(event, viewer, open);
  });
}

onCalipers("pointerdown", (event, viewer, open) => {
  const svg = event.target.closest("svg");
  if (!svg) return;
  const point = pointIn(svg, event);
  const pixels = open.ends.map((end) => Math.abs(end.x - point.x) * svg.getScreenCTM().a);
  const near = Math.min(...pixels) < (event.pointerType === "mouse" ? REACH_PIXELS / 4 : REACH_PIXELS);
  open.moving = near && pixels[0] < pixels[1] ? 0 : 1;
  if (!near) open.ends[0] = { x: point.x, y: point.y };
  svg.setPointerCapture(event.pointerId);
  moveEnd(viewer, point);
});

onCalipers("pointermove", (event, viewer) => {
  const svg = sheetOf(viewer);
  if (svg.hasPointerCapture(event.pointerId)) moveEnd(viewer, pointIn(svg, event));
});

onCalipers("keydown", (event, viewer, open) => {
  if (event.key in KEYS) {
    // A step is 4 ms or 0.01 mV.
    const { speed, gain } = sheetOf(viewer).dataset;
    const [across, down] = KEYS[event.key].map((way) => way * (event.shiftKey ? 10 : 1));
    const end = open.ends[open.moving];
    moveEnd(viewer, { x: end.x + across * 0.004 * speed, y: end.y + down * 0.01 * gain });
  } else if (event.key === "Enter") {
    open.moving = 1 - open.moving;
  } else if (event.key === "Escape") {
    calipers.delete(viewer.dataset.viewer);
  } else {
    return;
  }
  event.preventDefault();
  drawCalipers(viewer);
});

document.addEventListener("click", (event) => {
  const viewer = event.target.closest("[data-calipers]") && viewerOf(event.target);
  if (!viewer) return;
  if (!calipers.delete(viewer.dataset.viewer)) {
    openCalipers(viewer);
    viewer.querySelector(".tracing").focus({ preventScroll: true });
  }
  drawCalipers(viewer);
});

document.addEventListener("drawn", (event) => drawCalipers(event.target));
document.addEventListener("refreshed", () => document.querySelectorAll("[data-viewer]").forEach(drawCalipers));
