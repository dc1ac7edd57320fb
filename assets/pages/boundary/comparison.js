// The claim on every named domain, side by side.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as plots from "../../shared/core/plots.js";
import * as rimWords from "./brackets.js";
import { state } from "./state.js";

const { percent, interval } = rimWords;

function figure() {
  const rows = state.domains;
  if (!rows) return null;
  const colour = plots.colour("boundary");
  const reach = (end) => rows.map((row) => Math.abs((row[end] ?? row.ratio) - row.ratio));
  const dots = {
    x: rows.map((row) => row.ratio),
    y: rows.map((row) => `${row.domain} `),
    mode: "markers",
    marker: { color: colour, symbol: "diamond", size: 7 },
    error_x: {
      array: reach("ratio_high"),
      arrayminus: reach("ratio_low"),
      color: colour,
      thickness: 1.2,
      width: 7,
    },
    hovertemplate: "%{x:.3f}<extra></extra>",
  };
  const line = { color: plots.colour("muted"), dash: "dot", width: 1.5 };
  const range = [0, 1.05 * Math.max(1, ...rows.map((row) => row.ratio))];
  return {
    data: [dots],
    layout: {
      xaxis: plots.axis("distance of the support ÷ that of all nodes", { range }),
      yaxis: plots.axis("", { autorange: "reversed", nticks: 0, dtick: 1 }),
      shapes: [{ type: "line", x0: 1, x1: 1, yref: "paper", y0: 0, y1: 1, line }],
      annotations: [
        { text: "chance ", x: 1, xanchor: "right", y: 1, yref: "paper", showarrow: false },
      ],
    },
  };
}

function table(rows) {
  const line = (tag, cells) =>
    dom.element("tr", "", ...cells.map((cell) => dom.element(tag, "", cell)));
  const body = rows.map((row) =>
    line("td", [
      row.domain,
      row.ratio.toFixed(2),
      percent(row.nearer) + interval(row, "nearer", (end) => Math.round(100 * end)),
      row.disconnected,
    ]),
  );
  const head = dom.element("thead", "", line("th", ["Domain", "Ratio", "Nearer", "Disconnected"]));
  return dom.element("table", "", head, dom.element("tbody", "", ...body));
}

function verdict(rows) {
  const holding = rows.filter((row) => row.ratio_high !== null && row.ratio_high < 1).length;
  const runs = format.counted(rows[0].runs, "run");
  return `The ratio's 95% interval lies below 1 on ${holding} of ${rows.length} domains, after ${runs} each at the automatic radius.`;
}

watch(["domains"], () => {
  const rows = state.domains;
  dom.setText("domains-verdict", rows ? verdict(rows) : "");
  dom.byId("domains-table").replaceChildren(...(rows ? [table(rows)] : []));
  plots.show("domains-plot", figure);
});

export { figure };
