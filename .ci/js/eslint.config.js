import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  {
    languageOptions: {
      globals: { ...globals.browser, dash_clientside: "readonly", dash_ag_grid: "readonly", Plotly: "readonly" },
    },
    rules: {
      eqeqeq: ["error", "smart"],
      "prefer-const": "error",
      "no-var": "error",
      // One step to a statement.
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-multi-assign": "error",
      "no-return-assign": ["error", "always"],
      "no-nested-ternary": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "VariableDeclarator[id.type='ArrayPattern'][init.type='ArrayExpression']",
          message: "Declare each name by itself.",
        },
      ],
    },
  },
];
