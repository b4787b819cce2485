import js from "@eslint/js";
import globals from "globals";

// The page shows names that other people chose, so no script may turn a string into markup.
const markupProperties = ["innerHTML", "outerHTML", "insertAdjacentHTML"];

// These rules keep the scripts to one fact a line, as the C# is.
const plainCode = {
  curly: "error",
  "max-depth": ["error", 3],
  "max-len": ["error", 140],
  "max-lines": ["error", 250],
  "max-statements-per-line": "error",
  "no-cond-assign": ["error", "always"],
  "no-else-return": "error",
  "no-lonely-if": "error",
  "no-multi-assign": "error",
  "no-nested-ternary": "error",
  "no-param-reassign": "error",
  "no-return-assign": ["error", "always"],
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-unused-expressions": "error",
  "no-var": "error",
  "no-void": ["error", { allowAsStatement: true }],
  "one-var": ["error", "never"],
  "prefer-const": "error",
  "no-restricted-syntax": [
    "error",
    {
      selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression",
      message: "Make the assignment a statement of its own.",
    },
    {
      selector: "[id.type=ArrayPattern][init.type=ArrayExpression], [left.type=ArrayPattern][right.type=ArrayExpression]",
      message: "Assign one value a line.",
    },
  ],
};

export default [
  { ignores: ["**/bin/", "**/obj/", "artifacts/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      ...plainCode,
      eqeqeq: "error",
      "no-restricted-properties": ["error", ...markupProperties.map((property) => ({ property }))],
    },
  },
  { files: ["samples/**", "tests/Dispatch.Service.Tests/**"], languageOptions: { globals: globals.node } },
];
