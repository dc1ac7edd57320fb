// Show an element only while a key of the state has one of the values in its `data-when`.
import { state } from "./state.js";

export const showWhatApplies = () => {
  for (const part of document.querySelectorAll("[data-when]")) {
    const [key, ...values] = part.dataset.when.split(" ");
    part.hidden = !values.includes(`${state[key]}`);
  }
};
