// What the boundary page gives the shared scripts, and how it keeps its experiments current.
import * as controls from "../../shared/core/controls.js";
import * as dispatch from "../../shared/core/dispatch.js";
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { showWhatApplies } from "../../shared/core/when.js";
import * as jobs from "../../shared/server/jobs.js";
import * as downloads from "../../shared/files/downloads.js";
import * as figures from "../../shared/files/figures.js";
import { keep, kept, startStandalone } from "../../shared/frame/standalone.js";
import * as rimMap from "./map.js";
import * as rimPen from "./pen.js";
import * as rimShapes from "./shapes.js";
import { state } from "./state.js";
import * as claim from "./claim.js";
import * as comparison from "./comparison.js";
import * as conjecture from "./conjecture.js";

const SETTINGS = ["points", "runs", "radius", "seed"];
const CONTROLS = ["view", "question", ...SETTINGS];
// Work that nobody pressed a button for stops here, until a person asks for all of it.
const UNASKED_SECONDS = 20;
const NO_RUNS = "There are no runs yet.";
const NODE_COLUMNS = ["run", "x", "y", "distance_to_boundary", "nearest_rim"];
const shapes = () => rimShapes;

// What the results on show were asked with. A setting that is refused leaves them as they are.
let shown = null;
const longEnoughWith = (name) => (seconds, latest) => seconds > UNASKED_SECONDS && name in latest;
const experiment = jobs.make("experiment", ({ error, ...results }, fields) => {
  if (error || JSON.stringify(fields.domain) !== JSON.stringify(shapes().domain())) return;
  shown = fields;
  set(results);
});
const sideJob = (name) => jobs.make(name, ({ rows }) => set({ [name]: rows ?? null }));
const side = { domains: sideJob("domains"), conjecture: sideJob("conjecture") };
const asked = {};

let nodeRows = [];
const nodeTable = jobs.make("nodes", ({ rows, error }, { runs }) => {
  if (rows) nodeRows.push(...rows);
  if (!error && rows[0][0] < runs - 1) return;
  dom.byId("save-claim").ariaBusy = false;
  if (!error) downloads.saveTable("support-nodes", [NODE_COLUMNS, ...nodeRows]);
});

const fields = () => ({
  ...Object.fromEntries(SETTINGS.map((key) => [key, state[key]])),
  radius: state.radius === "" || state.radius === null ? null : Number(state.radius),
  domain: shapes().domain(),
});

const runExperiment = dom.oncePerFrame(() => {
  if (!state.shape) experiment.cancel();
  else experiment.run("boundary", fields(), longEnoughWith("found"));
});

/** A side question is worked on only while it is open, or until its settings change. */
const runSide = dom.oncePerFrame(() => {
  for (const [name, job] of Object.entries(side)) {
    const request = { ...fields(), radius: null };
    if (name === "domains" && state.shape?.name) request.domain = null;
    const open = state.question === name && (state.shape || name === "domains");
    if (asked[name] === JSON.stringify(request) && (open || !job.busy())) continue;
    asked[name] = open ? JSON.stringify(request) : null;
    job.cancel();
    set({ [name]: null });
    if (open) job.run(`boundary-${name}`, request, longEnoughWith("rows"));
  }
});

watch(["shape"], () => set({ found: null, sample: null }));
watch(["shape", ...SETTINGS], () => state.shape !== undefined && runExperiment());
watch(["shape", "question", ...SETTINGS], () => state.shape !== undefined && runSide());
watch(["view", "question"], showWhatApplies);

// Links from the other pages carry their graph's address, which may name a domain.
const addressed = new URLSearchParams(location.search).get("domain");

watch(["shape", ...CONTROLS], () => {
  if (state.shape === undefined) return;
  const settings = Object.fromEntries(CONTROLS.map((key) => [key, state[key]]));
  keep({ ...settings, radius: state.radius ?? "", domain: shapes().domain(), addressed });
});

async function attach() {
  const { domain, ...work } = kept();
  rimMap.attach();
  rimPen.attach();
  set({ shapeTool: "cut", found: null });
  for (const key of CONTROLS) if (key in work) controls.choose(key, work[key]);
  showWhatApplies();
  document.addEventListener("keydown", onUndoKeys);
  const names = [...document.querySelectorAll("[data-action=shape-named]")].map((b) => b.value);
  const named = names.find((name) => name.toLowerCase() === addressed?.toLowerCase());
  // An address does not replace a drawing.
  const wanted = named && addressed !== work.addressed && !Array.isArray(domain);
  if (wanted || domain === undefined) shapes().named(named ?? names[0]);
  else if (domain) shapes().named(domain);
  else dispatch.run("shape-clear");
}

function onUndoKeys(event) {
  if (!(event.ctrlKey || event.metaKey) || event.target.closest("textarea, input[type=text]"))
    return;
  const key = event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  dispatch.run(key === "y" || event.shiftKey ? "shape-redo" : "shape-undo");
}

function save(name) {
  const rows = name === "claim" ? null : state[name];
  if (name !== "claim" || !state.found) {
    const table = rows ? [Object.keys(rows[0]), ...rows.map(Object.values)] : [];
    return downloads.saveTable(name, table);
  }
  if (nodeTable.busy()) return;
  nodeRows = [];
  dom.byId("save-claim").ariaBusy = true;
  nodeTable.run("boundary-nodes", { ...shown, runs: state.found.runs });
}

/** Return an action that first drops the line that is being drawn. */
const afresh = (action) => (value) => (rimPen.lift(), action(value));

/** Return the fields for a script that repeats the runs on show. */
function script() {
  const { question } = state;
  const runs = question === "claim" ? state.found?.runs : state[question]?.[0].runs;
  if (!runs) throw new Error(NO_RUNS);
  return { ...(question === "claim" ? shown : fields()), question, runs };
}

const domainTitle = () =>
  document.querySelector("[data-action=shape-named][aria-pressed=true]")?.textContent ??
  "Your domain";
const onDomain = (title) => () => `${title}: ${domainTitle()}`;

startStandalone({
  attach,
  script,
  figures: {
    map: figures.drawn(() => rimMap.figure(domainTitle()), NO_RUNS),
    distances: figures.plotted(claim.figure, NO_RUNS, onDomain("Distances to the boundary")),
    domains: figures.plotted(
      comparison.figure,
      "Open “All domains” first.",
      "The ratio of distances on each domain, with its 95% interval",
    ),
    conjecture: figures.plotted(
      conjecture.figure,
      "Open “The conjecture” first.",
      onDomain("True and predicted support"),
    ),
  },
  actions: {
    save,
    "shape-tool": (shapeTool) => set({ shapeTool }),
    "shape-named": afresh((name) => shapes().named(name)),
    "shape-typed": afresh(() => shapes().typed()),
    "shape-undo": () => rimPen.back() || shapes().step(-1),
    "shape-redo": afresh(() => shapes().step(1)),
    "shape-clear": afresh(() => {
      shapes().use(null);
      set({ shapeTool: "outline" });
    }),
  },
});
