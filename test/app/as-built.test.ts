import { describe, expect, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { drilling, GANG_SAW, HEAD_SAW, MULTI_PASS } from "../support/built-machines";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

describe("the page of a machine as it is built", { timeout: 300_000 }, () => {
  needs("chromium");

  test("a rig says what it is doing, where its modes move, and which of its rules are changed", async () => {
    const rules = "rules: { parametric: off, buckling: { highest: medium, while: depth > 2 m } }\n";
    const server = await serve({ machines: scratchFolder({ "rig.yaml": MULTI_PASS + rules }) });
    const publish = await gateway(server.broker);
    const from = Date.now() - 200_000;
    await publish("rig", drilling(from, 30, { speed: 90, depth: 10 }));

    const { page, faults } = await openPage(server.url);
    const card = page.getByRole("link", { name: /Multi-pass rig/ });
    await expect.poll(() => card.textContent()).toMatch(/Drilling.*Critical speedNone in range nearest \d+ rpm/);
    await card.click();
    await page.getByRole("heading", { level: 1, name: "Multi-pass rig" }).waitFor();
    await page.getByText("Clear of every zone that is watched.").waitFor();
    expect(await page.getByRole("list", { name: "Changed rules" }).getByRole("listitem").allTextContents()).toEqual([
      "Parametric rule: off",
      "Buckling rule: medium at most, only while depth > 2 m",
    ]);

    await publish("rig", rows(from + 30_000, 170, { speed: 130, feed: 0, depth: 9, rods: 2 }));
    await page.getByText("The zones do not apply until the bit is on bottom.").waitFor();
    await page.getByText("There is no dot, since the bit is off bottom.").waitFor();

    await page.goto(
      `${server.url}/history/?machine=rig&from=${new Date(from).toISOString()}&to=${new Date(from + 60_000).toISOString()}`,
    );
    const activity = page.getByRole("figure", { name: "Activity trend" });
    await expect.poll(() => activity.textContent()).toMatch(/Stopped.*Off\sbottom.*Drilling/);
    for (const [share, words] of [
      [0.25, "Drilling"],
      [0.9, "Off bottom"],
    ]) {
      const plot = activity.locator("[data-plot]");
      await plot.hover({ position: { x: share * (await plot.boundingBox()).width, y: 10 } });
      await expect.poll(() => activity.locator("figcaption strong").textContent()).toBe(words);
    }
    expect(faults).toEqual([]);
  });

  test("each says what its limits rest on, and leads to what would replace the assumption", async () => {
    const files = { "rig.yaml": RIG, "gang.yaml": GANG_SAW, "head.yaml": HEAD_SAW };
    const server = await serve({ machines: scratchFolder(files) });
    const publish = await gateway(server.broker);
    await publish("gang", rows(Date.now() - 10_000, 10, { speed: 3000, cutting: 0 }));
    await publish("head", rows(Date.now() - 10_000, 10, { speed: 600, cutting: 1 }));

    const { page, faults } = await openPage(`${server.url}/machine/?id=gang`);
    const heading = page.getByRole("heading", { level: 1 }).locator("..");
    const basis = page.getByRole("list", { name: "What the limits rest on" });
    await heading.getByText("Idle").waitFor();
    await basis.getByText("The stiffness of the guides, the water and flutter are left out.").waitFor();
    const { quietCriticalRpm } = await server.get("/api/machines/gang");
    await page.getByText(`raise nothing ${quietCriticalRpm.map(Math.round).join(", ")} rpm`).waitFor();
    expect(await page.locator("[data-quiet-critical]").count()).toBe(3);
    await page
      .getByRole("img", { name: /Stability map/ })
      .getByText("Higher critical speed")
      .waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    await page.goto(`${server.url}/machine/?id=head`);
    await heading.getByText("Cutting").waitFor();
    await basis.getByText("This blade's limit is stated, not measured").waitFor();
    await basis.getByRole("link", { name: "Make a tap test" }).click();
    await page.getByRole("region", { name: "Tap test" }).waitFor();

    await page.goto(`${server.url}/machine/?id=rig`);
    await basis.getByText("taken as free from head to bit").waitFor();
    await page.getByText("There is no dot, since no depth is arriving.").waitFor();
    await basis.getByRole("link", { name: "Open the set-up" }).click();
    await page
      .getByRole("group", { name: "Deck and hole" })
      .getByText("With no deck, the string is taken as free")
      .waitFor();
    expect(faults).toEqual([]);
  });

  test("a resonance on a rig with a deck is shown at its depth, over the zones of that depth", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": MULTI_PASS }) });
    const runUp = drilling(Date.now() - 250_000, 240, {}).map((row, index, { length }) => {
      const speed = 90 + (70 * index) / length;
      const ratio = speed / 122;
      return { ...row, speed, depth: 15 + 0.0002 * index, vibration: 1 / Math.hypot(1 - ratio ** 2, 0.04 * ratio) };
    });
    await (
      await gateway(server.broker)
    )("rig", runUp);
    await expect.poll(async () => (await server.get("/api/machines/rig/calibration")).comparisons).toHaveLength(1);

    const { page, faults } = await openPage(`${server.url}/calibration/?id=rig`);
    const table = page.getByRole("group", { name: "Measured and predicted" });
    const [{ rpm }] = (await server.get("/api/machines/rig/calibration")).comparisons;
    expect(await table.textContent()).toContain(`2 rods, depth 15.0 m, feed 150 kN${Math.round(rpm)} rpm`);
    await page.getByText("On 2 rods at 15.0 m").waitFor();
    await page.getByText("the vibration is from every depth on these rods").waitFor();
    expect(faults).toEqual([]);
  });
});
