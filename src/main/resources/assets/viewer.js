// Moves about in a tracing. The server draws each view; this only asks for it.
"use strict";

/** By report: the query of the view that is shown, and the request that may still replace it. */
const views = new Map();

const viewerOf = (element) => {
  const part = element.closest("[data-for], [data-viewer]");
  return part && document.getElementById(`viewer-${part.dataset.for ?? part.dataset.viewer}`);
};

async function show(viewer, change) {
  const id = viewer.dataset.viewer;
  const view = { query: { ...views.get(id)?.query, ...change } };
  views.set(id, view);
  try {
    const response = viewer.dataset.recording
      ? await post("/api/analyze", { format: "svg", recording: viewer.dataset.recording, ...view.query }, analysed)
      : await fetch(absolute(`/api/reports/${id}/svg?${new URLSearchParams(view.query)}`));
    if (!response.ok) throw new Error(`the gateway answered ${response.status}`);
    view.svg = await response.text();
    if (views.get(id) === view) place(id);
  } catch (error) {
    fail(`The tracing was not drawn: ${error.message}`);
  }
}

function place(id) {
  const viewer = document.getElementById(`viewer-${id}`);
  const view = views.get(id);
  if (!viewer || !view.svg) return;
  const svg = parse(view.svg).querySelector("svg");
  viewer.querySelector(".tracing").replaceChildren(svg);
  const slider = viewer.querySelector("[name=from]");
  if (slider) slider.value = view.query.from = Math.round(svg.dataset.from);
  markMoment(id, Number(svg.dataset.from));
}

function markMoment(id, seconds) {
  const trend = document.querySelector(`[data-for="${id}"] .trend svg`);
  if (!trend) return;
  const { width, height } = trend.viewBox.baseVal;
  const left = Number(trend.dataset.left);
  const x = left + ((width - 1 - left) * seconds) / trend.dataset.seconds;
  const mark = trend.querySelector(".moment") ?? trend.appendChild(document.createElementNS(trend.namespaceURI, "path"));
  mark.setAttribute("class", "moment");
  mark.setAttribute("d", `M${x},5V${height - 5}`);
}

/** Where a pointer is, in the SVG's millimetres. */
const pointIn = (svg, event) =>
  new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

function goTo(viewer, seconds) {
  show(viewer, { from: Math.max(0, Math.round(seconds)) });
  viewer.scrollIntoView({ block: "nearest" });
}

document.addEventListener("click", (event) => {
  const viewer = viewerOf(event.target);
  if (!viewer) return;
  const trend = event.target.closest(".trend svg");
  const button = event.target.closest("button")?.dataset ?? {};
  if (trend) {
    const left = Number(trend.dataset.left);
    const share = (pointIn(trend, event).x - left) / (trend.viewBox.baseVal.width - 1 - left);
    goTo(viewer, share * trend.dataset.seconds - 5);
  } else if (button.from) {
    goTo(viewer, Number(button.from));
  } else if (button.step) {
    goTo(viewer, (views.get(viewer.dataset.viewer)?.query.from ?? 0) + Number(button.step));
  }
});

document.addEventListener("change", (event) => {
  const viewer = viewerOf(event.target);
  if (viewer && event.target.name === "from") goTo(viewer, Number(event.target.value));
});

document.addEventListener("refreshed", () => views.forEach((_, id) => place(id)));
