import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packBlock } from "../../server/core/machines/packed-block";
import { openPage, seriousFindings } from "../support/browser";
import { near } from "../support/near";
import { needs } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { gateway, serve } from "../support/server";
import { blocksOf, housing, partsNamedIn } from "../support/waveforms";

needs("chromium");

const EXAMPLE = "examples/pump-with-bearing.yaml";
const PATIENTLY = { timeout: 60_000 };

test("a bearing that starts to knock is named live, shown on its page, and named again from its download", async () => {
  const file = `${readFileSync(EXAMPLE, "utf8")}waveforms: { spectrumEvery: 1 s }\nalarms: { staleAfter: 1 h }\n`;
  const server = await serve({ machines: scratchFolder({ "pump.yaml": file }) });
  const send = await gateway(server.broker);
  const sensor = housing();
  const x = Float32Array.from([
    ...sensor(3, { rpm: 1770 }),
    ...sensor(5, { rpm: 1770, defect: { part: "innerRace", amplitude: 12, slip: -0.005 } }),
  ]);
  const start = (Date.now() - 8000) * 1000;
  for (const [index, { time, waveform }] of blocksOf([x, x.map((value) => value / 2)], { start }).entries()) {
    await send("pump-1", { time, speed: 1770, beltPull: 2 });
    const json = { time, rate: waveform.rate, x: [...waveform.axes[0]], y: [...waveform.axes[1]] };
    await send("pump-1/acceleration", index % 2 === 0 ? json : packBlock({ time, ...waveform }));
  }

  await expect.poll(() => server.stored("pump-1", "vibration"), PATIENTLY).toMatchObject({ count: 8 });
  expect(await server.stored("pump-1", "acceleration")).toMatchObject({
    min: near(
      x.reduce((least, value) => Math.min(least, value)),
      1e-6,
    ),
    max: near(
      x.reduce((most, value) => Math.max(most, value)),
      1e-6,
    ),
  });
  const [alarm] = await server.alarms("bearing");
  expect(partsNamedIn(alarm)).toEqual(["innerRace"]);
  expect(await server.get("/api/machines/pump-1/spectrum?axis=z")).toEqual({
    error: "axis: this sensor has only x and y",
  });

  const { page, faults } = await openPage(`${server.url}/machine/?id=pump-1`);
  await page.getByText("drive end: most loaded roller").waitFor();
  await page.getByRole("link", { name: "Spectrum and waterfall" }).click();
  await page.getByText(/Highest line: .* mm\/s at 29\.\d+ Hz, 1\.00×/).waitFor();
  await page.getByRole("button", { name: "Envelope" }).click();
  await page.getByText(/Highest line: .* 5\.4\d×/).waitFor();
  await page.getByRole("region", { name: "Spectrum" }).getByText("inner race").first().waitFor();

  // The lowest row is the first second, when the bearing was still sound.
  const waterfall = page.getByRole("img", { name: "Waterfall of 8 spectra over time" });
  await waterfall.click({ position: { x: 100, y: (await waterfall.boundingBox()).height - 5 } });
  await page.getByText(/^1 s up to /).waitFor();
  await page.getByRole("button", { name: "Over speed" }).click();
  await page.getByRole("img", { name: "Waterfall of 8 spectra over speed" }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.setViewportSize({ width: 360, height: 800 });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  expect(faults).toEqual([]);

  const link = await page.getByRole("link", { name: "Download WAV" }).last().getAttribute("href");
  const wav = scratchFile("alarm.wav", Buffer.from(await (await fetch(server.url + link)).arrayBuffer()));
  const { stdout } = await whirlwatch("check", wav, "--machine", EXAMPLE, "--speed", "1770 rpm", "--json");
  const [offline] = JSON.parse(stdout).alarms;
  expect(offline.message).toBe(alarm.message);
  expect(Date.parse(offline.raisedAt)).toBe(Date.parse(alarm.raisedAt) - start / 1000);
});
