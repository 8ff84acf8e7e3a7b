import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

/** The parts that each part may import. Imports point one way, and nothing imports `cli` or `app`. */
const MAY_IMPORT = {
  "server/physics": [],
  "server/alarms": [],
  "server/decoders": [],
  "server/machines": ["physics", "alarms", "decoders"],
  "server/monitor": ["physics", "alarms", "machines"],
  "server/ingest": ["access", "decoders", "machines"],
  "server/history": ["machines"],
  "server/imports": ["machines", "history", "records"],
  "server/backup": ["history", "records"],
  "server/recordings": ["physics", "machines"],
  "server/records": ["alarms"],
  "server/access": ["machines", "records"],
  "server/notify": ["alarms", "machines", "monitor", "ingest", "records"],
  "server/exposure": ["alarms", "machines", "monitor", "records"],
  "server/calibration": ["physics", "machines", "history", "recordings"],
  "server/waveforms": ["physics", "alarms", "machines", "monitor", "records"],
  "server/replays": ["physics", "alarms", "machines", "monitor", "history", "recordings"],
  "server/library": ["physics", "machines"],
  "server/plant": [
    "access",
    "alarms",
    "exposure",
    "history",
    "ingest",
    "machines",
    "monitor",
    "notify",
    "records",
    "waveforms",
  ],
  "server/cluster": ["alarms", "history", "machines", "monitor", "plant", "records"],
  "server/doctor": ["access", "history", "ingest", "machines", "records"],
  "server/api": [
    "plant",
    "recordings",
    "replays",
    "waveforms",
    "access",
    "calibration",
    "decoders",
    "exposure",
    "notify",
    "alarms",
    "machines",
    "monitor",
    "ingest",
    "history",
    "records",
  ],
  "server/cli": [
    "backup",
    "doctor",
    "imports",
    "access",
    "calibration",
    "records",
    "physics",
    "alarms",
    "machines",
    "monitor",
    "ingest",
    "recordings",
    "simulators",
  ],
  simulators: ["physics", "machines"],
};
const PARTS = [...Object.keys(MAY_IMPORT).map((folder) => folder.replace("server/", "")), "app"];

const restrict = (files, pattern) => ({
  files,
  rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [pattern] }] },
});

const importDirection = [
  restrict(["server/*.ts"], { regex: "^\\..*/(cli|app|simulators)/", message: "Only the commands import this." }),
  ...Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
    const barred = PARTS.filter((part) => !allowed.includes(part) && !folder.endsWith(part));
    return restrict([`${folder}/**`], {
      regex: `^\\..*/(${barred.join("|")})/`,
      message: `${folder} may import: ${allowed.join(", ") || "no other part"}.`,
    });
  }),
  restrict(["server/physics/*.ts"], { regex: "^(\\.\\./|node:)", message: "physics is pure, and stands alone." }),
  restrict(["server/physics/*/*.ts"], {
    regex: "^(\\.\\./\\.\\./|node:)",
    message: "physics is pure, and stands alone.",
  }),
  restrict(["app/**"], {
    regex:
      "/(server/(?!machines/activity$|machines/display$|machines/rule-names$|machines/unit-systems$|machines/map/drawing$|alarms/standing$|monitor/unknown-view$)|simulators/)",
    allowTypeImports: true,
    message: "The dashboard takes only types and a few pure helpers from the server.",
  }),
];

export default defineConfig(
  globalIgnores(["dist", "out", ".next", "next-env.d.ts", "server/records/generated"]),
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
  importDirection,
);
