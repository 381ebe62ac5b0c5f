import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "fuzz/target"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-nested-ternary": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
    },
  },
  {
    files: ["www/**", "npm/**"],
    languageOptions: { globals: globals.browser },
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
  { files: ["www/service-worker.js"], languageOptions: { globals: { VERSION: "readonly", DIGESTS: "readonly" } } },
  // Tests and benchmarks run in Node, and hand functions to the page.
  { ignores: ["www/**", "npm/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
