// The browser's names that the page's scripts may use. Any other is taken for a slip.
const BROWSER = `
  AbortController Blob CSS CustomEvent DOMMatrix DOMPoint Event FormData Option ResizeObserver IntersectionObserver URL
  Element HTMLElement MutationObserver Node addEventListener innerHeight innerWidth matchMedia
  cancelAnimationFrame clearInterval clearTimeout crypto document fetch getComputedStyle localStorage navigator
  performance queueMicrotask reportError requestAnimationFrame setInterval setTimeout structuredClone window
`;
const RULES = `
  eqeqeq no-const-assign no-dupe-keys no-duplicate-case no-duplicate-imports no-eval no-fallthrough no-implied-eval
  no-import-assign no-nested-ternary no-new-func no-redeclare no-self-assign no-undef no-unreachable
  no-unsafe-optional-chaining no-unused-vars no-var prefer-const use-isnan valid-typeof
`;
const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML"];
const each = (names, value) => Object.fromEntries(names.trim().split(/\s+/).map((name) => [name, value]));

export default [{
  languageOptions: { sourceType: "module", globals: each(BROWSER, "readonly") },
  rules: {
    ...each(RULES, "error"),
    eqeqeq: ["error", "smart"],
    "no-restricted-properties": ["error", ...MARKUP.map((property) => ({ property, message: "A user's text must stay text." }))],
  },
}];
