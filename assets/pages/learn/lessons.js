// The lessons, by the names that graphvar/web/learn/texts.py gives them.
import { familiesLesson } from "./lessons/families.js";
import { geometryLesson } from "./lessons/geometry.js";
import { indicesLesson } from "./lessons/indices.js";
import { layersLesson } from "./lessons/layers.js";
import { maximumLesson } from "./lessons/maximum.js";
import { resistanceLesson } from "./lessons/resistance.js";
import { spreadLesson } from "./lessons/spread.js";
import { starLesson } from "./lessons/star.js";

export const lessons = {
  spread: spreadLesson,
  resistance: resistanceLesson,
  maximum: maximumLesson,
  families: familiesLesson,
  star: starLesson,
  layers: layersLesson,
  indices: indicesLesson,
  geometry: geometryLesson,
};
