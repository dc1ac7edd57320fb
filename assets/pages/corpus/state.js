// The corpus page's state, beside that of its controls and of every page with a graph.
import { declare } from "../../shared/core/state.js";
import "../../shared/graph/state.js";

export const state = declare({
  // The visitor's file of sets. It is undefined while it is being read, and null if there is none.
  sets: undefined,
  generated: undefined, // whether the corpus is generated, for want of a file
  opened: null, // the set that is painted on the graph: {name, mass, caption}
});
