// The boundary page's state, beside that of its controls. Each key is undefined until it is first
// set, so that setting it to null also reaches its watchers.
import { declare } from "../../shared/core/state.js";

export const state = declare({
  shape: undefined, // the domain, as graphvar/web/boundary/shapes.py describes it
  shapeTool: undefined, // what a closed line does to it
  pen: undefined, // the line that is being drawn

  // The results, as graphvar/web/boundary/jobs.py describes them.
  found: undefined,
  sample: undefined,
  domains: undefined,
  conjecture: undefined,
});
