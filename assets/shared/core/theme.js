// Follow the page's theme, and give canvases its colours and colour scales.
import { set, state } from "./state.js";

// Samples of Inferno and Viridis, which are perceptually uniform. Each is turned so that more
// stands out more against the background. Blue against orange is safe for colour-blind readers.
const INFERNO = ["#4a0c6b", "#781c6d", "#a52c60", "#cf4446", "#ed6925", "#fb9b06", "#f7d13d"];
const VIRIDIS = [
  "#482878",
  "#3e4989",
  "#31688e",
  "#26828e",
  "#1f9e89",
  "#35b779",
  "#6ece58",
  "#b5de2b",
  "#fde725",
];
const STOPS = {
  light: {
    mass: INFERNO.toReversed(),
    depth: VIRIDIS.toReversed(),
    signed: ["#17509e", "#6c9bd8", "#e4e6ea", "#ee9b4c", "#a33d00"],
  },
  dark: {
    mass: [...INFERNO.slice(1), "#fcffa4"],
    depth: VIRIDIS.slice(1),
    signed: ["#9ccbff", "#4a83c8", "#454b59", "#c8762a", "#ffc380"],
  },
};
// Okabe and Ito's colours, then some of Tol's, all made for colour-blind readers. The last is for
// every further group.
const GROUPS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#56b4e9",
  "#d55e00",
  "#e0cf2a",
  "#7b5fd1",
  "#aa3377",
  "#999933",
  "#7a5c48",
];
const STEPS = 65;

/** Return a function from 0..1 to a colour, with its `stops` attached. */
function interpolate(stops) {
  const channel = (hex, c) => parseInt(hex.slice(1 + 2 * c, 3 + 2 * c), 16);
  const table = Array.from({ length: STEPS }, (_, step) => {
    const at = (step / (STEPS - 1)) * (stops.length - 1);
    const [low, high, t] = [stops[Math.floor(at)], stops[Math.ceil(at)], at % 1];
    const mixed = [0, 1, 2].map((c) =>
      Math.round(channel(low, c) * (1 - t) + channel(high, c) * t),
    );
    return `rgb(${mixed})`;
  });
  return Object.assign((t) => table[Math.round(t * (STEPS - 1))], { stops });
}

let known = new Map();
const remembered = (key, make) => known.get(key) ?? known.set(key, make()).get(key);
const root = document.documentElement;

function follow() {
  known = new Map();
  set({ theme: root.dataset.mantineColorScheme === "dark" ? "dark" : "light" });
}

// Restyling the page takes a long frame, so the canvases follow in the next.
const followSoon = () => requestAnimationFrame(() => setTimeout(follow));
new MutationObserver(followSoon).observe(root, { attributeFilter: ["data-mantine-color-scheme"] });

const GROUP_COLOURS = GROUPS.length - 1;
const scale = (name) =>
  name === "groups"
    ? (t) => GROUPS[Math.round(t * (STEPS - 1))]
    : remembered(`scale ${name}`, () => interpolate(STOPS[state.theme][name]));
/** Return a variable of styles/theme.css. */
const value = (name) =>
  remembered(name, () => getComputedStyle(root).getPropertyValue(`--${name}`).trim());

export { STEPS, GROUP_COLOURS, scale, value };
