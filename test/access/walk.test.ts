import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readdirSync, readFileSync } from "node:fs";
import Fastify from "fastify";
import { io } from "socket.io-client";
import { expect, onTestFinished, test } from "vitest";
import { guardRoutes } from "../../server/api/gate";
import { serveInside } from "../support/inner-server";
import { callerOf, signIn } from "../support/sign-in";
import { CLIENT_EVENTS, EVENTS, ROUTES } from "./who-may";

const RANKS = ["anyone", "viewer", "operator", "admin"];

/** Every route that the server registers, whether or not its OpenAPI tells of it. */
async function serverWithRoutes() {
  const routes = new Set();
  const note = ({ method, url }) => [method].flat().forEach((each) => routes.add(`${each} ${url}`));
  const onFastify = ({ fastify }) => fastify.addHook("onRoute", note);
  subscribe("fastify.initialization", onFastify);
  const server = await serveInside().finally(() => unsubscribe("fastify.initialization", onFastify));
  return { server, routes: [...routes] };
}

/** A stranger, a forger, and each role both as a user and as a token. */
async function callersOf(server) {
  const admin = await signIn(server);
  const callers = [
    { who: "a stranger", rank: "anyone", ...callerOf(server.url) },
    { who: "a made-up cookie", rank: "anyone", ...callerOf(server.url, { cookie: "whirlwatch-sign-in=00" }) },
    { who: "a made-up token", rank: "anyone", ...callerOf(server.url, { authorization: "Bearer wwt_00" }) },
  ];
  for (const role of RANKS.slice(1)) {
    const { secret } = (await admin.call("POST", "/api/tokens", { name: role, role })).body;
    callers.push({ who: `${role} token`, rank: role, ...callerOf(server.url, { authorization: `Bearer ${secret}` }) });
    callers.push({ who: `${role} user`, rank: role, ...(await signIn(server, role)) });
  }
  return callers;
}

const may = (rank, needed) => RANKS.indexOf(rank) >= RANKS.indexOf(needed);

/** The first event, or "refused". */
function firstEventOf(url, extraHeaders, transport) {
  const socket = io(url, { extraHeaders, transports: [transport], reconnection: false, forceNew: true });
  onTestFinished(() => socket.close());
  return new Promise((resolve) => socket.on("connect_error", () => resolve("refused")).onAny(resolve));
}

test("every route and every event is open to its role and those above, and to no one else", async () => {
  const { server, routes } = await serverWithRoutes();
  const asListed = (route) => route.replace(/^HEAD /, "GET ");
  expect([...new Set(routes.map(asListed))].sort(), "list each in who-may.ts").toEqual(Object.keys(ROUTES).sort());
  const callers = await callersOf(server);

  for (const { who, rank, headers } of callers) {
    for (const transport of ["polling", "websocket"]) {
      const isServed = (await firstEventOf(server.url, headers, transport)) !== "refused";
      for (const [event, needed] of Object.entries(EVENTS))
        expect([who, transport, event, isServed]).toEqual([who, transport, event, may(rank, needed)]);
    }
  }

  const signOutLast = routes.toSorted((a, b) => a.includes("sign-out") - b.includes("sign-out"));
  for (const route of signOutLast) {
    const [method, pattern] = route.split(" ");
    const path = pattern.replace(/:\w+|\*/g, "nothing");
    for (const { who, rank, call } of callers) {
      const { status } = await call(method, path);
      const answer = { 401: "sign in", 403: "forbidden", 500: "a fault" }[status] ?? "let in";
      const expected = may(rank, ROUTES[asListed(route)]) ? "let in" : rank === "anyone" ? "sign in" : "forbidden";
      expect([route, who, answer]).toEqual([route, who, expected]);
    }
  }
});

test("the list of events is whole, both ways", () => {
  const sources = readdirSync("server", { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.includes("generated"))
    .map((name) => readFileSync(`server/${name}`, "utf8"))
    .filter((source) => source.includes('from "socket.io"'))
    .join("\n");
  const named = (pattern) => [...new Set([...sources.matchAll(pattern)].map(([, name]) => name))].sort();
  expect(named(/\.emit\(\s*"([^"]+)"/g), "list each in who-may.ts").toEqual(Object.keys(EVENTS).sort());
  expect(named(/\bsocket\.(?:on|once|onAny)\(\s*"?(?!"?(?:disconnect|close))([^",]+)/g)).toEqual(CLIENT_EVENTS);
  expect(sources.match(/new Server\b/g), "each server needs a SocketGate").toHaveLength(1);
});

test("a route that declares no role stops the start", async () => {
  const http = Fastify();
  await guardRoutes(http, {});
  http.get("/forgotten", () => "secret");
  await expect(http.ready()).rejects.toThrow("GET /forgotten must declare who may use it");
});
