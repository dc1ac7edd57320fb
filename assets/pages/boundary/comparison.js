// The claim on every named domain, side by side.
import * as dom from "../../shared/core/dom.js";
import * as format from "../../shared/core/format.js";
import { watch } from "../../shared/core/page.js";
import * as marks from "../../shared/charts/marks.js";
import * as plots from "../../shared/charts/plots.js";
import * as rimWords from "./brackets.js";
import { state } from "./state.js";

const { percent, interval } = rimWords;

function figure() {
  const rows = state.domains;
  if (!rows) return null;
  const [ratios, colour] = [rows.map((row) => row.ratio), "boundary"];
  const spans = rows.map(({ ratio, ratio_low: low, ratio_high: high }, i) => ({
    x: [low ?? ratio, high ?? ratio],
    y: [i],
  }));
  const ends = [0, 1, ...spans.flatMap(({ x }) => x)];
  return {
    x: {
      title: "distance of the support ÷ that of all nodes",
      range: [Math.min(...ends), 1.05 * Math.max(...ends)],
    },
    y: { range: [rows.length - 0.5, -0.5], ticks: rows.map((row, i) => [i, row.domain]) },
    marks: [
      marks.vertical(1, "chance", { colour: "muted", dash: "dot", width: 1.5 }),
      marks.whiskers(spans, { colour }),
      marks.points(ratios, [...rows.keys()], {
        colour,
        diamond: true,
        width: 9,
        tip: (i) => ratios[i].toFixed(3),
      }),
    ],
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
