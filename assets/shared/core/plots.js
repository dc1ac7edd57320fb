// Plotly figures that scripts draw, in the colours of the theme.
import * as dom from "./dom.js";
import { library } from "./libraries.js";
import { watch } from "./state.js";
import * as theme from "./theme.js";

const builders = new Map();

const colour = (name) => theme.value(name);

const axis = (title, more = {}) => ({
  title: { text: title, standoff: 4, font: { size: 11 } },
  fixedrange: true,
  zeroline: false,
  automargin: true,
  nticks: 6,
  gridcolor: colour("line"),
  linecolor: colour("line"),
  ...more,
});

const layoutOf = (figure, width, height) => ({
  width,
  height,
  font: { family: colour("mantine-font-family"), size: 11, color: colour("muted") },
  paper_bgcolor: "rgba(0,0,0,0)",
  plot_bgcolor: "rgba(0,0,0,0)",
  margin: { l: 6, r: 10, t: 6, b: 6 },
  showlegend: false,
  dragmode: false,
  ...figure.layout,
});

const due = new Set();
const drawDue = dom.oncePerFrame(async () => {
  // Plotly is fetched for the first plot that is to be seen.
  const isSeen = (id) => dom.byId(id).clientWidth && builders.get(id)();
  const Plotly = window.Plotly ?? ([...due].some(isSeen) && (await library("Plotly")));
  for (const id of due) {
    const [holder, figure] = [dom.byId(id), builders.get(id)()];
    holder.style.height = figure?.height ? `${figure.height}px` : "";
    if (!Plotly) continue;
    if (!figure) Plotly.purge(holder);
    if (!figure || !holder.clientWidth) continue;
    const layout = layoutOf(figure, holder.clientWidth, holder.clientHeight);
    Plotly.react(holder, figure.data, layout, { displayModeBar: false });
  }
  due.clear();
});

function redraw(id) {
  due.add(id);
  drawDue();
}
const sizes = new ResizeObserver((entries) => entries.forEach(({ target }) => redraw(target.id)));

/** Show what `build` returns: {data, layout, height}, or null. It is called again as needed. */
function show(id, build) {
  if (!builders.has(id)) sizes.observe(dom.byId(id));
  builders.set(id, build);
  redraw(id);
}

/** Return a figure as a "png" or "svg" file, with a title, at a size that suits a page. */
async function asFile(format, figure, title) {
  const Plotly = await library("Plotly");
  const layout = {
    ...layoutOf(figure, 640, Math.max(360, (figure.height ?? 0) + 100)),
    title: { text: inert(title), x: 0.03, font: { size: 13, color: colour("text") } },
    paper_bgcolor: colour("canvas"),
    margin: { l: 64, r: 32, t: 56, b: 52 },
  };
  const size = { width: layout.width, height: layout.height, scale: format === "png" ? 3 : 1 };
  const options = { format, ...size, imageDataOnly: true };
  const image = await Plotly.toImage({ data: figure.data, layout }, options);
  if (format === "svg") return new Blob([image], { type: "image/svg+xml" });
  return new Blob([Uint8Array.from(atob(image), (c) => c.charCodeAt(0))], { type: "image/png" });
}

/** Plotly reads tags and entities in text, and a user's text must stay text. */
const inert = (text) => `${text}`.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

const line = (x, y, name, more = {}) => ({
  x,
  y,
  mode: "lines",
  line: { color: colour(name), width: 2 },
  hoverinfo: "skip",
  ...more,
});

watch(
  ["theme"],
  () => [...builders.keys()].forEach(redraw),
  () => true,
);

export { show, asFile, axis, line, colour, inert };
