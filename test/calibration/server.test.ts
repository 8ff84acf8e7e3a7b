import { describe, expect, test } from "vitest";
import { openPage } from "../support/browser";
import { machineOf, RIG, SAW } from "../support/machines";
import { needs } from "../support/needs";
import { gateway, serve } from "../support/server";
import { criticalRpm, swept } from "./rigs";
import { rolled, tapped } from "./taps";

const FILED = `# Measured by tape.\n${RIG}`;
const TRUE = `${RIG}  endStiffness: 900 kN*m/rad\n`;

/** A server that has seen `rig` run through its true critical speed, and `calm` run well clear of it. */
async function afterRunUp() {
  const server = await serve({ machines: null });
  const send = (method, path, body, type = "application/json") =>
    fetch(`${server.url}/api/machines/${path}`, {
      method,
      headers: { "content-type": type },
      body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
  const files = { rig: FILED, calm: RIG.replace("id: rig", "id: calm"), saw: SAW };
  for (const [id, text] of Object.entries(files)) await send("PUT", `${id}/file`, { text });

  const publish = await gateway(server.broker);
  const start = Date.now() - 600_000;
  for (const [id, rpms] of [
    ["rig", [85, 145]],
    ["calm", [20, 60, 20]],
  ]) {
    const samples = await swept(TRUE, { rods: 2, feed: 200e3, rpms });
    await publish(
      id,
      samples.map(({ time, values }) => ({ time: start + time / 1000, ...values })),
    );
    const seconds = samples.length / 4;
    await expect.poll(async () => (await server.stored(id, "countedRods")).count).toBeGreaterThanOrEqual(2 * seconds);
  }
  return { server, send };
}

test("a rig whose ends are stiffer than its file says is offered a correction, which holds at other settings", async () => {
  const { server, send } = await afterRunUp();
  const calm = await server.get("/api/machines/calm/calibration");
  expect(calm).toMatchObject({ verdict: "no-resonance", comparisons: [], offer: null, heat: [{ rods: 2 }] });

  const { comparisons, offer, heat } = await server.get("/api/machines/rig/calibration");
  const truth = await criticalRpm(TRUE, 2, 200e3);
  const within3Percent = (rpm) => expect.toSatisfy((found) => Math.abs(found / rpm - 1) < 0.03);
  expect(comparisons).toMatchObject([{ mode: 1, rpm: within3Percent(truth), predictedRpm: expect.closeTo(96.7, 0) }]);
  const hottest = heat[0].cells.reduce((most, cell) => (cell.vibration > most.vibration ? cell : most));
  expect(hottest).toMatchObject({ rpm: within3Percent(truth), load: 200e3 });
  expect(await server.get("/api/machines/rig/file")).toMatchObject({ text: FILED, version: 1 });

  for (const [rods, feed] of [
    [2, 200e3],
    [2, 0],
    [3, 300e3],
    [4, 100e3],
  ]) {
    expect(await criticalRpm(offer.text, rods, feed)).toEqual(within3Percent(await criticalRpm(TRUE, rods, feed)));
  }
  const saved = await (await send("PUT", "rig/file", offer)).json();
  expect(saved).toMatchObject({ version: 2, text: expect.stringMatching(/^# Measured by tape\.\n[^]*endStiffness/) });
  await expect.poll(async () => (await server.get("/api/machines/rig")).criticalRpm).toEqual(within3Percent(truth));
  expect(await server.get("/api/machines/rig/calibration")).toMatchObject({ verdict: "agrees", offer: null });

  const refusal = async (response) => [response.status, (await response.json()).error];
  expect(await refusal(await send("POST", "saw/tap-test", Buffer.from("RIFF"), "audio/wav"))).toEqual([
    400,
    "this is not a WAV file",
  ]);
  expect(await refusal(await send("POST", "saw/tap-test", {}))).toEqual([
    400,
    expect.stringContaining("send the WAV file"),
  ]);
  expect((await server.get("/api/machines/rig/calibration?from=2001-01-01T00:00:00Z")).error).toContain(
    "at most 31 days",
  );
});

describe("in the dashboard", () => {
  needs("chromium");

  test("an admin saves a rig's correction and a blade's tap test, and records a change of string", async () => {
    const { server } = await afterRunUp();
    const { page, faults } = await openPage(`${server.url}/calibration/?id=rig`);
    await page.locator(".heat").first().waitFor();
    expect(await page.getByRole("group", { name: "Measured and predicted" }).textContent()).toMatch(
      /11[3-5] rpm97 rpm/,
    );
    await page.getByRole("button", { name: "Save as version 2" }).click();
    await page.getByText("resonates within 3 %").waitFor();

    await page.goto(`${server.url}/calibration/?id=saw`);
    const { first } = rolled(machineOf(SAW).blade, { along: 0.4, gain: 0.3 });
    await page
      .getByLabel("Choose a WAV file")
      .setInputFiles({ name: "tap.wav", mimeType: "audio/wav", buffer: tapped(first) });
    await page.getByRole("button", { name: "Save as version 2" }).click();
    await page.getByText("Saved as version 2").waitFor();
    const { tapTest } = machineOf((await server.get("/api/machines/saw/file")).text).blade;
    expect(tapTest[3] / (2 * Math.PI)).toBeCloseTo(first[3], 0);

    await page.goto(`${server.url}/exposure/`);
    await page
      .getByRole("row", { name: /Critical speed, high/ })
      .getByRole("link")
      .click();
    await page.getByRole("button", { name: "Change string" }).click();
    await page.getByLabel("New string").fill("<b>S-2</b>");
    await page.getByRole("button", { name: "Record the change" }).click();
    await page.getByText("<b>S-2</b>: 0 s of running").waitFor();
    expect(faults).toEqual([]);

    const before = await server.get("/api/tools");
    await server.stop();
    const restarted = await serve(server);
    expect(await restarted.get("/api/tools")).toEqual(before);
    const { removed } = await restarted.get("/api/machines/rig/tools");
    expect(removed).toMatchObject([
      { runningSeconds: expect.closeTo(230, -1), damage: expect.toSatisfy((sum) => sum > 0.001) },
    ]);
  });
});
