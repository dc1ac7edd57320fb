// What the corpus page gives the shared scripts, and how it keeps its study current.
import * as dom from "../../shared/core/dom.js";
import { watch } from "../../shared/core/page.js";
import { set } from "../../shared/core/state.js";
import { showWhatApplies } from "../../shared/core/when.js";
import * as jobs from "../../shared/server/jobs.js";
import * as colouring from "../../shared/graph/colouring.js";
import { painting } from "../../shared/paint/history.js";
import * as stash from "../../shared/keep/stash.js";
import * as attachments from "../../shared/files/attachment.js";
import * as downloads from "../../shared/files/downloads.js";
import { isSampling } from "../../shared/frame/exactness.js";
import * as nulls from "../../shared/frame/nulls.js";
import { startWorkbench } from "../../shared/frame/workbench.js";
import * as report from "./report.js";
import { state } from "./state.js";

const SETTINGS = ["distance", "coherence", "virtual", "frequency", "prune", "draws", "seed"];
// On a larger graph, a corpus that is only made up waits until a person asks for it.
const UNASKED_NODES = 20_000;
const file = () => attachments.kinds.sets;

const study = jobs.make("study", report.show);
const longTable = jobs.make(
  "table",
  ({ csv, error }, { table }) => {
    dom.byId(`save-${table}`).ariaBusy = false;
    if (error) dom.setText("study-error", error);
    else downloads.saveAs(table, new Blob([csv], { type: "text/csv" }));
  },
  { showsSuperseded: true },
);

const fields = () => ({
  ...Object.fromEntries(SETTINGS.map((key) => [key, state[key]])),
  sets: state.sets,
});

const update = dom.oncePerFrame(() => {
  state.generated = state.sets === null;
  showWhatApplies();
  dom.setText("coherence-title", `Coherence ${state.coherence}`);
  report.fade();
  if (state.sets === undefined || (isSampling() && state.distance === "resistance")) study.cancel();
  else if (!state.generated) study.run("study", fields());
  else if (state.scene.labels.length > UNASKED_NODES && !state.exact)
    study.offer("study", fields());
  else study.run("study", fields(), nulls.suffice);
});
watch(["scene", "sets", "exact", ...SETTINGS], update);

// The sets stay when the graph changes, and are read again: it may be the one that they name.
watch(["scene"], async () => {
  report.clear();
  const [scene, own] = [state.scene, stash.get(state.scene.id)];
  const isChosen = "sets" in own && !own.byDefault;
  const sent = isChosen ? own.sets : (file().latest() ?? stash.get("sets").sent);
  file().forget();
  const answer = sent && (await file().read(sent));
  if (scene !== state.scene || (sent && !answer?.error)) return;
  // Links and workspaces take what is kept for the graph.
  if (!isChosen) stash.put(scene.id, { sets: null, byDefault: true });
  set({ sets: null });
});

function useSets(sets) {
  stash.put("sets", { sent: sets });
  stash.put(state.scene.id, { sets });
  set({ sets });
}

function save(name) {
  const rows = report.rows(name);
  if (rows) return downloads.saveTable(name, rows);
  dom.byId(`save-${name}`).ariaBusy = true;
  longTable.run("study-table", { ...fields(), table: name });
}

function script() {
  if (state.sets === undefined) throw new Error("Your sets are still being read.");
  const drawn = Math.max(0, ...Object.values(nulls.counts()));
  return { ...fields(), draws: drawn || state.draws };
}

function view() {
  const { masses } = colouring;
  const caption = state.opened?.mass === state.mass ? state.opened.caption : null;
  return masses("Share of paint", state.mass, caption ?? "Choose a set below to paint it here.");
}

startWorkbench({
  kept: [],
  attach: () => attachments.make("sets", useSets),
  open: () => ({ sets: undefined, opened: null }),
  view,
  facts: () => [],
  medium: () => ({ history: painting }),
  script,
  figures: report.FIGURES,
  pictured: () => ({ facts: [state.opened?.mass === state.mass && state.opened.caption] }),
  actions: {
    save,
    "use-generated": () => (file().forget(), useSets(null)),
  },
});
