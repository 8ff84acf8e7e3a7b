/** @type {import("next").NextConfig} */
export default {
  // Static pages, which the server hands out on the same port as its API.
  output: "export",
  trailingSlash: true,
  turbopack: { root: import.meta.dirname },
};
