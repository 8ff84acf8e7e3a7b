import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

export default defineConfig(
  globalIgnores([
    "dist",
    "out",
    ".next",
    "next-env.d.ts",
    "server/storage/records/generated",
    "server/shared/api/openapi.d.ts",
  ]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["app/**/*.{ts,tsx}", "server/**/*.ts", "simulators/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // An early `return doIt()` and a one-line callback are clear as they are.
      "@typescript-eslint/no-confusing-void-expression": "off",
    },
  },
  { files: ["app/**"], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ["**/*.js"],
    languageOptions: { globals: { console: "readonly", process: "readonly", WebAssembly: "readonly" } },
  },
);
