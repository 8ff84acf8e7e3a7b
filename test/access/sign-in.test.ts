import { execFile } from "node:child_process";
import { once } from "node:events";
import { io } from "socket.io-client";
import { expect, onTestFinished, test } from "vitest";
import { serveInside } from "../support/inner-server";
import { whirlwatch } from "../support/processes";
import { storedTextOf } from "../support/records";
import { callerOf, PASSWORD, signIn, signInWith } from "../support/sign-in";

const HOUR = 3600;
const statusOf = async (caller) => (await caller.call("GET", "/api/machines")).status;
const refusal = (status, words) => ({ status, body: { error: expect.stringContaining(words) } });

async function screenOf({ url }, { headers }) {
  const socket = io(url, { extraHeaders: headers, reconnection: false, forceNew: true });
  onTestFinished(() => socket.close());
  await once(socket, "snapshot");
  return () => socket.connected;
}

async function tokenOf({ url }, admin, token) {
  const { secret } = (await admin.call("POST", "/api/tokens", token)).body;
  return { secret, ...callerOf(url, { authorization: `Bearer ${secret}` }) };
}

function withStdin(line, ...args) {
  return new Promise((resolve) => {
    const done = (error, _stdout, stderr) => resolve({ status: error?.code ?? 0, stderr });
    execFile(process.execPath, ["dist/whirlwatch.js", ...args], done).stdin.end(line);
  });
}

test("the command line makes the first admin beside a running server, and resets a password", async () => {
  const server = await serveInside();
  const data = ["--data", server.data];
  const stranger = callerOf(server.url);
  expect(await stranger.get("/api/me")).toMatchObject({ name: "local", role: "admin" });
  const isOpen = await screenOf(server, stranger);

  expect(await withStdin("short\n", "user", "add", "lead", ...data)).toMatchObject({
    status: 2,
    stderr: "error: password: must have at least 12 characters\n",
  });
  expect(await withStdin(`${PASSWORD}\r\n`, "user", "add", "Lead", ...data)).toMatchObject({ status: 0 });
  expect(await statusOf(stranger)).toBe(401);
  await expect.poll(isOpen).toBe(false);

  const lead = await signInWith(server.url, " LEAD ");
  expect(await lead.get("/api/me")).toMatchObject({ name: "lead", role: "admin" });
  const isLeadOpen = await screenOf(server, lead);
  await withStdin("a new long password", "user", "password", "lead", ...data);
  expect(await statusOf(lead)).toBe(401);
  await expect.poll(isLeadOpen).toBe(false);
  await expect(signInWith(server.url, "lead")).rejects.toThrow("the name or the password is wrong");

  const audit = await (await signInWith(server.url, "lead", "a new long password")).get("/api/audit");
  expect(audit.map(({ actor, action, outcome }) => `${actor}: ${action}, ${outcome}`)).toEqual([
    "lead: Sign in, done",
    "lead: Sign in, refused",
    "command line: Reset a user's password, done",
    "lead: Sign in, done",
    "command line: Add a user, done",
  ]);
  expect((await whirlwatch("user", "list", ...data)).stdout).toMatch(/lead +admin/);
});

test("sign-ins and tokens expire, and can be revoked, and their open screens go with them", async () => {
  const server = await serveInside();
  const [admin, operator, viewer] = [
    await signIn(server),
    await signIn(server, "operator"),
    await signIn(server, "viewer"),
  ];
  const daily = await tokenOf(server, admin, { name: "daily", role: "viewer", days: 1 });
  const revoked = await tokenOf(server, admin, { name: "revoked", role: "viewer" });
  const callers = [admin, operator, viewer, daily, revoked];
  const screens = await Promise.all(callers.map((caller) => screenOf(server, caller)));
  const expectIn = async (...expected) => {
    expect(await Promise.all(callers.map(statusOf))).toEqual(expected.map((isIn) => (isIn ? 200 : 401)));
    await expect.poll(() => screens.map((isOpen) => isOpen())).toEqual(expected);
  };

  const [{ id }] = (await admin.get("/api/users")).find(({ name }) => name === "operator").signIns;
  await admin.call("DELETE", `/api/sign-ins/${id}`);
  await admin.call("DELETE", "/api/tokens/revoked");
  server.skip({ seconds: 15 * HOUR });
  await expectIn(true, false, true, true, false);
  server.skip({ seconds: HOUR });
  await expectIn(false, false, true, true, false);
  server.skip({ seconds: 8 * HOUR });
  await expectIn(false, false, true, false, false);
  await viewer.call("POST", "/api/sign-out");
  await expectIn(false, false, false, false, false);
});

test("there is always an admin, and one who is demoted keeps neither a sign-in nor a token", async () => {
  const server = await serveInside();
  const add = (by, name, role) => by.call("POST", "/api/users", { name, role, password: PASSWORD });
  expect(await add(callerOf(server.url), "first", "viewer")).toMatchObject(refusal(409, "must be an admin"));
  const admin = await signIn(server);
  expect(await add(admin, "Local", "viewer")).toMatchObject(refusal(400, "already uses"));
  expect(await add(admin, "token:x", "viewer")).toMatchObject(refusal(400, "name: must be"));
  expect(await add(admin, "ADMIN", "viewer")).toMatchObject(refusal(409, "already a user"));
  expect(await admin.call("DELETE", "/api/users/admin")).toMatchObject(refusal(409, "the only admin"));

  await add(admin, "второй", "admin");
  const second = await signInWith(server.url, "Второй");
  const token = await tokenOf(server, second, { name: "script", role: "admin" });
  expect(await token.call("POST", "/api/tokens", { name: "heir", role: "admin" })).toMatchObject({ status: 400 });
  await admin.call("PUT", "/api/users/второй/role", { role: "viewer" });
  expect([await statusOf(second), await statusOf(token)]).toEqual([401, 401]);

  await admin.call("PUT", "/api/users/второй/role", { role: "admin" });
  await Promise.all(["admin", "второй"].map((name) => admin.call("DELETE", `/api/users/${name}`)));
  expect(await statusOf(callerOf(server.url))).toBe(401);
});

test("guesses are slowed, also in a burst, and no secret is logged, stored or given out again", async () => {
  const server = await serveInside();
  const admin = await signIn(server);
  const guess = (name, password) => callerOf(server.url).call("POST", "/api/sign-in", { name, password });

  const burst = await Promise.all(Array.from({ length: 8 }, () => guess("admin", "a-wrong-guess")));
  expect(burst.map(({ status }) => status).sort()).toEqual([401, 401, 401, 401, 401, 429, 429, 429]);
  server.skip({ seconds: 15 });
  const { status, headers } = await guess("admin", PASSWORD);
  expect([status, headers.get("set-cookie")]).toEqual([
    200,
    expect.stringMatching(/Max-Age=57600.*HttpOnly; SameSite=Lax$/),
  ]);
  expect((await guess("typed-in-the-wrong-box", "")).body).toEqual(burst.find((each) => each.status === 401).body);

  const token = await tokenOf(server, admin, { name: "script", role: "admin" });
  const device = (await admin.call("POST", "/api/devices", { name: "gateway", machines: ["rig"] })).body;
  const change = (current) => admin.call("PUT", "/api/me/password", { current, password: "the-next-password" });
  expect(await change("a-wrong-guess")).toMatchObject(refusal(400, "not your password"));
  expect(await change(PASSWORD)).toMatchObject({ status: 200 });
  const broken = await fetch(`${server.url}/api/sign-in`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: `{"password": ${PASSWORD}`,
  });

  const lists = await Promise.all(
    ["users", "tokens", "devices", "audit", "me"].map((list) => token.get(`/api/${list}`)),
  );
  const shown = JSON.stringify(lists) + (await broken.text()) + server.logged.join();
  const stored = await storedTextOf(server.data);
  const cookie = admin.headers.cookie.split("=")[1];
  for (const secret of [
    PASSWORD,
    "the-next-password",
    "a-wrong-guess",
    "wrong-box",
    cookie,
    token.secret,
    device.password,
  ])
    expect([secret, shown.includes(secret), stored.includes(secret)]).toEqual([secret, false, false]);
  expect(stored).toContain("$argon2id$v=19$m=19456,t=2,p=1$");
  expect(shown).toContain("token:script");
  expect(shown).not.toMatch(/argon2|[\da-f]{64}/);
});

test("a change by cookie must come from our own page, and one that is refused is audited", async () => {
  const server = await serveInside();
  const viewer = await signIn(server, "viewer");
  const admin = await signIn(server);
  const removeFrom = (headers) =>
    callerOf(server.url, { cookie: admin.headers.cookie, ...headers }).call("DELETE", "/api/users/viewer");
  expect(await removeFrom({})).toMatchObject(refusal(403, "needs an Origin"));
  expect(await removeFrom({ origin: "http://other.example" })).toMatchObject(refusal(403, "other sites"));
  expect(await viewer.call("DELETE", "/api/users/admin?x=1")).toMatchObject(refusal(403, "needs the admin role"));
  expect(await admin.get("/api/audit?actor=viewer&limit=1")).toMatchObject([
    { action: "Remove a user", target: "DELETE /api/users/admin", address: "127.0.0.1", outcome: "refused" },
  ]);

  const page = await callerOf(server.url, { accept: "text/html" }).call("GET", "/machine/?id=rig");
  expect([page.status, page.headers.get("location")]).toEqual([302, "/sign-in/?next=%2Fmachine%2F%3Fid%3Drig"]);
  expect(Object.fromEntries((await admin.call("GET", "/api/users")).headers)).toMatchObject({
    "cache-control": "no-store",
    "content-security-policy": expect.stringContaining("script-src 'self';"),
    "x-content-type-options": "nosniff",
    "x-frame-options": "SAMEORIGIN",
  });
});
