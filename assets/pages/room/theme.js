// Choose the light or the dark theme, as Mantine does on the other pages and under the same key.
import * as dispatch from "../../shared/core/dispatch.js";
import * as storage from "./storage.js";

const KEY = "mantine-color-scheme-value";
const [{ dataset }, dark] = [document.documentElement, matchMedia("(prefers-color-scheme: dark)")];

function follow() {
  const chosen = storage.read(KEY);
  const isDark = chosen === "dark" || (chosen !== "light" && dark.matches);
  dataset.mantineColorScheme = isDark ? "dark" : "light";
}

dispatch.provide({
  theme() {
    dataset.mantineColorScheme = dataset.mantineColorScheme === "dark" ? "light" : "dark";
    storage.write(KEY, dataset.mantineColorScheme);
  },
});
dark.addEventListener("change", follow);
follow();
