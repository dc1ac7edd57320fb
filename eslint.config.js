import { readFileSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";

const unchecked = JSON.parse(readFileSync("scripts/unchecked.json", "utf8"));

export default [
  { ignores: [".*/", "build/", "dist/", ...unchecked] },
  js.configs.recommended,
  { files: ["assets/**"], languageOptions: { globals: globals.browser } },
  { files: ["tests/js/**"], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
];
