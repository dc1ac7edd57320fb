// The diffusion page's state, beside that of every page with a graph.
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";

export const state = declare({
  flow: null, // as graphvar/web/diffusion/jobs.py describes it
  at: 0, // the frame that is shown, which may lie between two
  playing: false,
  frame: null, // the frame that a link opens on, or null to play from the start
});
