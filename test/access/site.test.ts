import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get as getPlain } from "node:http";
import { request } from "node:https";
import mqtt from "mqtt";
import { expect, test } from "vitest";
import { ownAddress } from "../../app/access/sign-in-address";
import { accountsIn } from "../../server/access/accounts";
import { Site } from "../../server/access/site";
import { systemClock } from "../../server/lib/time";
import { openDatabase, recordsPath } from "../../server/storage/records/database";
import { privateCa } from "../support/certificates";
import { serveInside } from "../support/inner-server";
import { scratchFolder } from "../support/scratch";
import { PASSWORD } from "../support/sign-in";

/** Kept for documentation, so no computer has it: if a refusal broke, nothing could listen there. */
const ELSEWHERE = "192.0.2.1";

async function dataWithAdmin() {
  const data = scratchFolder();
  const database = await openDatabase(recordsPath(data));
  await accountsIn(database, systemClock).users.add("admin", "admin", PASSWORD);
  await database.$disconnect();
  return data;
}

test("beyond loopback, it does not start without an admin, nor its broker without a device", async () => {
  await expect(serveInside({ host: ELSEWHERE })).rejects.toThrow(/^--host: .* no admin.*whirlwatch user add/);
  await expect(serveInside({ publicUrl: "https://pit.example" })).rejects.toThrow(/^--public-url: .* no admin/);
  const data = await dataWithAdmin();
  await expect(serveInside({ host: ELSEWHERE, data })).rejects.toThrow(/^--host: .* no credentials.*device add/);
});

test("it answers to its own names only, and to its own pages", () => {
  const local = { host: "127.0.0.1" };
  const open = { host: "0.0.0.0" };
  const proxied = { ...local, publicUrl: "https://pit.example" };
  const crossSite = { host: "localhost", "sec-fetch-site": "cross-site" };
  const cases = [
    [local, { host: "localhost:3000", origin: "http://localhost:3000" }, true],
    [local, { host: "localhost:3000", origin: "http://localhost:8080" }, false],
    [local, { host: "127.0.0.1.other.example" }, false],
    [local, { host: "192.0.2.7" }, false],
    [local, {}, false],
    [local, { ...crossSite, "sec-fetch-dest": "document" }, true],
    [local, { ...crossSite, "sec-fetch-dest": "script" }, false],
    [open, { host: "192.0.2.7:3000", origin: "http://192.0.2.7:3000" }, true],
    [open, { host: "[2001:db8::7]:3000" }, true],
    [open, { host: "other.example", origin: "http://other.example" }, false],
    [proxied, { host: "pit.example", origin: "https://pit.example" }, true],
    [proxied, { host: "127.0.0.1:3000", origin: "https://pit.example" }, true],
    [proxied, { host: "pit.example", origin: "http://pit.example" }, false],
    [proxied, { host: "pit.example", origin: "https://wiki.pit.example" }, false],
  ];
  for (const [site, headers, isAnswered] of cases)
    expect([site, headers, !new Site(site).foreign({ method: "GET", headers })]).toEqual([site, headers, isAnswered]);
});

test("with a certificate, the dashboard and the broker speak only TLS, and the cookie says so", async () => {
  const { ca: caPath, broker: own, client: other } = privateCa();
  const ca = readFileSync(caPath);
  await expect(serveInside({ tlsCert: own.cert })).rejects.toThrow("--tls-cert and --tls-key go together");
  await expect(serveInside({ tlsCert: own.cert, tlsKey: "none.pem" })).rejects.toThrow(
    "--tls-key: cannot read none.pem",
  );
  await expect(serveInside({ tlsCert: own.cert, tlsKey: other.key })).rejects.toThrow(
    "a certificate and its unencrypted key",
  );

  const { url, brokerUrl } = await serveInside({ tlsCert: own.cert, tlsKey: own.key, data: await dataWithAdmin() });
  const signIn = request(`${url}/api/sign-in`, {
    ca,
    method: "POST",
    headers: { origin: url, "content-type": "application/json" },
  });
  const [answer] = await once(signIn.end(JSON.stringify({ name: "admin", password: PASSWORD })), "response");
  expect(answer.resume().headers).toMatchObject({
    "set-cookie": [expect.stringContaining("; Secure")],
    "strict-transport-security": "max-age=31536000",
  });
  await expect(once(getPlain(`${url.replace("https", "http")}/healthz`), "response")).rejects.toThrow();

  expect(brokerUrl).toMatch(/^mqtts:/);
  const client = await mqtt.connectAsync(brokerUrl, { ca, reconnectPeriod: 0 });
  await client.publishAsync("whirlwatch/rig/speed", "1", { qos: 1 });
  await client.endAsync();
});

test("the sign-in page leads on only to this server's own pages", () => {
  const own = "https://pit.example";
  expect(ownAddress("/machine/?id=rig", own)).toBe(`${own}/machine/?id=rig`);
  for (const next of ["//other.example", "/\\other.example", "javascript:void 0", "http://[", "/sign-in/"])
    expect([next, ownAddress(next, own)]).toEqual([next, own]);
});
