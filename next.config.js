/** @type {import("next").NextConfig} */
export default {
  // Static pages, which the server hands out on the same port as its API.
  output: "export",
  trailingSlash: true,
  // `npm run typecheck` makes the same check. Here it would take over half of a first build.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
};
