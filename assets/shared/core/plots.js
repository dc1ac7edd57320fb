// Plotly figures that scripts draw, in the colours of the theme.
import * as dom from "./dom.js";
import { watch } from "./state.js";
import * as theme from "./theme.js";

const builders = new Map();
let loading = null;

/** Dash fetches Plotly for its first Graph, and puts it in `window`. */
function load() {
  const graph = { namespace: "dash_core_components", type: "Graph", props: {} };
  dom.setProps("plotly-loader", { children: graph });
  return dom.mounted(() => window.Plotly);
}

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

const due = new Set();
const drawDue = dom.oncePerFrame(async () => {
  const Plotly = await (loading ??= load());
  for (const id of due) {
    const [holder, figure] = [dom.byId(id), builders.get(id)()];
    holder.style.height = figure?.height ? `${figure.height}px` : "";
    if (!figure) Plotly.purge(holder);
    if (!figure || !holder.clientWidth) continue;
    const layout = {
      width: holder.clientWidth,
      height: holder.clientHeight,
      font: { family: colour("mantine-font-family"), size: 11, color: colour("muted") },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      margin: { l: 6, r: 10, t: 6, b: 6 },
      showlegend: false,
      dragmode: false,
      ...figure.layout,
    };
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

export { show, axis, line, colour, inert };
