const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  {
    languageOptions: { sourceType: "commonjs" },
    // The type checker knows which names are defined.
    rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" },
  },
];
