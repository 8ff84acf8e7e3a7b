import { describe, expect, test } from "vitest";
import { keysOf } from "../../app/setup/draft";
import { chooseUsUnits, openPage, seriousFindings } from "../support/browser";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { callerOf } from "../support/sign-in";

const field = (within, name) => within.getByRole("textbox", { name, exact: true });

async function unfold(page, title) {
  const section = page.getByRole("group", { name: title, exact: true });
  await section.locator("summary").first().click();
  return section;
}

describe("the set-up form", { timeout: 300_000 }, () => {
  needs("chromium");

  test("a plain rig gets its deck, its plan and its rules, and keeps its comments", async () => {
    const server = await serve({ machines: scratchFolder() });
    const text = `${RIG}rules:\n  parametric: off # a steady feed\n  hammer: notice\n`;
    await callerOf(server.url).call("PUT", "/api/machines/rig/file", { text });
    const { page, faults } = await openPage(`${server.url}/setup/?id=rig`);
    const assumption = page.getByText("With no deck, the string is taken as free");

    await assumption.waitFor();
    await field(page, "Deck height").fill("1");
    await page.getByText("To be mended first: Hole diameter.").waitFor();
    expect(await assumption.count()).toBe(0);
    const typed = {
      "Hole diameter": "270",
      "Mast guides": "6 m; 10 m",
      "Stick-up": "1.5",
      "Hole depth": "14",
      "Preferred speed": "90",
      "Working feed": "200",
    };
    for (const [name, value] of Object.entries(typed)) await field(page, name).fill(value);
    await page.getByLabel("Passes").selectOption({ label: "Single-pass: one length" });
    await unfold(page, "Supports and feed");
    await page.getByLabel("Unit of feed pulsation").selectOption("measured");

    await unfold(page, "Rules");
    const parametric = await unfold(page, "Parametric");
    expect(await parametric.getByLabel("It gives").inputValue()).toBe("off");
    await (await unfold(page, "Overspeed")).getByLabel("It gives").selectOption("off");
    const hammer = await unfold(page, "Hammer");
    await hammer.getByLabel("Highest priority").selectOption("medium");
    await field(hammer, "Raise after").fill("30");
    await field(hammer, "Clear after").fill("10");
    await field(hammer, "Only while").fill("dept > 2 m");
    await page.getByText("To be mended first: Hammer: Only while.").waitFor();
    await field(hammer, "Only while").fill("depth > 2 m");
    await page.getByRole("list", { name: "Changed rules" }).getByText("only while depth > 2 m").waitFor();
    await page
      .getByRole("region", { name: "Planned hole" })
      .getByText(/–14.0 m/)
      .waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Saved as version 2.").waitFor();
    const saved = (await server.get("/api/machines/rig/file")).text;
    expect(saved).toContain("  parametric: off # a steady feed\n");
    expect(keysOf(saved)).toMatchObject({
      string: {
        deck: "1 m",
        holeDiameter: "270 mm",
        mastGuides: ["6 m", "10 m"],
        stickUp: "1.5 m",
        singlePass: true,
        pulsation: "measured",
        selfWeight: false,
      },
      plan: { depth: "14 m", speed: "90 rpm", feed: "200 kN" },
      rules: {
        overspeed: "off",
        hammer: { mode: "notice", highest: "medium", raiseAfter: "30 s", clearAfter: "10 s", while: "depth > 2 m" },
      },
    });
    expect(faults).toEqual([]);
  });

  test("a head saw in US units becomes a splined one, with an eye in place of its collar", async () => {
    const server = await serve({ machines: scratchFolder() });
    const { page, faults } = await openPage(server.url);
    const zones = page.getByRole("region", { name: "Zones" });
    await chooseUsUnits(page);
    await page.getByRole("link", { name: "Head saw" }).click();
    await zones.getByText("it is tensioned for 600 rpm").waitFor();

    await field(page, "Tensioned for").clear();
    await field(page, "Eye diameter").fill("8");
    await page.getByText("Give this or collarDiameter, not both").first().waitFor();
    await field(page, "Collar diameter").clear();
    await zones.getByText("A splined blade may run between its critical speeds").waitFor();
    await page.getByRole("button", { name: "Save" }).click();
    await page.getByText("Saved as version 1.").waitFor();
    expect(keysOf((await server.get("/api/machines/head-saw-1/file")).text).blade).toEqual({
      diameter: "52 in",
      thickness: "0.165 in",
      eyeDiameter: "8 in",
    });
    expect(faults).toEqual([]);
  });
});
