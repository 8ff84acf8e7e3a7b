// The rules of the import graph, type imports included. `npm run lint` checks them.

/** Lowest first. A layer imports only from those before it. */
const LAYERS = ["lib", "shared", "core", "storage", "access", "inputs", "services", "runtime", "api", "library", "cli"];

const within = (layers) => `^server/(${layers.join("|")})/`;
const forbid = (name, comment, from, to) => ({ name, comment, severity: "error", from, to });

const upwardImports = LAYERS.slice(0, -1).map((layer, index) =>
  forbid(
    `${layer}-imports-upward`,
    "A layer imports only from those below it.",
    { path: within([layer]) },
    { path: [within(LAYERS.slice(index + 1)), "^(app|simulators)/"] },
  ),
);

export default {
  forbidden: [
    forbid("cycle", "Move what both need to a file of its own.", {}, { circular: true }),
    forbid("unresolved", "The import names no file or package.", {}, { couldNotResolve: true }),
    {
      name: "outside-a-layer",
      comment: "Every file of the server belongs to a layer.",
      severity: "error",
      module: { path: "^server/", pathNot: within(LAYERS), numberOfDependentsLessThan: 100 },
      from: {},
    },
    ...upwardImports,
    forbid(
      "dashboard-imports-server",
      "The dashboard imports only server/shared.",
      { path: "^app/" },
      { path: "^(server|simulators)/", pathNot: within(["shared"]) },
    ),
    forbid(
      "shared-needs-node",
      "server/shared runs in a browser too.",
      { path: within(["shared"]) },
      { dependencyTypes: ["core"] },
    ),
    forbid(
      "core-does-io",
      "The core does no I/O and starts no thread or timer.",
      { path: within(["core"]) },
      { path: "^(node:)?(fs|net|https?|tls|dgram|timers|child_process|worker_threads)(/|$)|/tinypool/" },
    ),
    forbid(
      "physics-stands-alone",
      "The mathematics is published as a library.",
      { path: "^server/core/physics/" },
      { path: "^server/", pathNot: "^server/core/physics/" },
    ),
    forbid(
      "simulators-reach-in",
      "A simulator speaks to the server only over MQTT.",
      { path: "^simulators/" },
      { path: [within(LAYERS.slice(LAYERS.indexOf("storage"))), "^app/"], pathNot: "^server/inputs/machine-files/" },
    ),
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
    exclude: { path: "/generated/" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "node", "default", "types"] },
  },
};
