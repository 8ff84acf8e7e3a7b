import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export const TOKEN = "s3cret==";

/**
 * Answers as a version of InfluxDB does by its API docs, and keeps the data in a real 1.x behind it.
 * `fault` sees each request first, and may give `[status, body, headers]`, or "hang".
 */
export async function influxMock(behind, version = 1) {
  const mock = { url: "", requests: [], fault: undefined };
  const pass = async (path, query, body) => {
    const answer = await fetch(`${behind}${path}?${new URLSearchParams(query)}`, { method: "POST", body });
    return [answer.status, answer.status === 204 ? undefined : await answer.json()];
  };
  const create = (db) => pass("/query", { q: `CREATE DATABASE "${db}"` });
  const write = (db, lines) => pass("/write", { db, precision: "u" }, lines);
  const read = ({ query }) => pass("/query", query);
  const wrong = [400, { code: "invalid", message: "wrong parameters" }];

  const routes = {
    1: { "POST /write": ({ query, body }) => write(query.db, body), "GET /query": read, "POST /query": read },
    2: {
      "GET /query": read,
      "GET /api/v2/orgs": ({ query }) => [200, { orgs: query.org === "the mine" ? [{ id: "0a1b" }] : [] }],
      "POST /api/v2/buckets": async ({ json }) => (json.orgID === "0a1b" ? [201, (await create(json.name))[1]] : wrong),
      async "POST /api/v2/write"({ query, body }) {
        if (query.org !== "the mine" || query.precision !== "us") return wrong;
        const [status, answer] = await write(query.bucket, body);
        return [status === 400 ? 422 : status, answer && { code: "error", message: answer.error }];
      },
    },
    3: {
      "GET /query": read,
      async "POST /api/v3/configure/database"({ json }) {
        const [, { results }] = await pass("/query", { q: "SHOW DATABASES" });
        return results[0].series[0].values?.flat().includes(json.db) ? [409, { error: "exists" }] : create(json.db);
      },
      async "POST /api/v3/write_lp"({ query, body }) {
        if (query.precision !== "microsecond") return wrong;
        await create(query.db);
        const [status, answer] = await write(query.db, body);
        return [status, answer && { error: "partial write of line protocol occurred", data: [] }];
      },
    },
  }[version];
  const authorization = { 2: `Token ${TOKEN}`, 3: `Bearer ${TOKEN}` }[version];

  async function answer(incoming) {
    const { pathname, searchParams } = new URL(incoming.url, mock.url);
    const body = await text(incoming);
    const json = body && incoming.headers["content-type"].includes("json") ? JSON.parse(body) : undefined;
    const request = { route: `${incoming.method} ${pathname}`, query: Object.fromEntries(searchParams), body, json };
    mock.requests.push(request);
    if (incoming.headers.authorization !== authorization) return [401, { message: "unauthorized access" }];
    return mock.fault?.(request) ?? routes[request.route]?.(request) ?? [404, { error: "not found" }];
  }

  const server = createServer(async (incoming, response) => {
    const outcome = await answer(incoming).catch(() => [502]);
    if (outcome === "hang") return;
    const [status, body, headers] = outcome;
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  mock.url = `http://127.0.0.1:${server.address().port}`;
  return mock;
}
