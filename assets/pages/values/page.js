// What the values page gives the shared scripts.
import { expose } from "../../shared/core/bridge.js";
import { set } from "../../shared/core/state.js";
import * as actions from "../../shared/frame/actions.js";
import * as address from "../../shared/frame/address.js";
import { startWorkbench } from "../../shared/frame/workbench.js";
import * as finding from "./finding.js";
import * as heat from "./heat.js";
import * as pickers from "./pickers.js";
import * as ranking from "./ranking.js";
import * as saving from "./saving.js";
import * as series from "./series.js";
import { state } from "./state.js";
import "./study.js";
import * as table from "./table.js";
import * as twin from "./twin.js";
import * as views from "./views.js";

const leavePair = () => set({ other: null });

expose({ heat });
startWorkbench({
  kept: ["column", "other", "sort", "descending", "curve"],
  addressed: {
    column: (name) => name,
    other: (name) => name,
    distance: address.choice,
    signed: address.choice,
    matrix: address.choice,
  },
  attach: () => [table, pickers, ranking, heat, series, twin].forEach((part) => part.attach()),
  open: () => ({ table: undefined, study: null, playing: false }),
  view: views.first,
  facts: views.facts,
  medium: () => ({}),
  takesDrop: table.takesDrop,
  figures: saving.FIGURES,
  script: saving.script,
  pictured: saving.pictured,
  actions: {
    ...table.actions,
    play: series.toggle,
    export: saving.save,
    "save-matrix": () => saving.save(state.matrix),
    "to-explorer": finding.openInExplorer,
    "leave-pair": leavePair,
    deselect: () => (state.selected === null ? leavePair() : actions.deselect()),
  },
  keys: { p: "play" },
});
