import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

// So that the machine does not fall silent, however slow the browser is.
const PATIENT_RIG = `${RIG}alarms: { staleAfter: 20 min }\n`;
const START = Math.floor(Date.now() / 1000) * 1000 - 200_000;

/** Into the zone by feed, out by slowing, and into it again by a third rod. */
const HOLE = [
  ...rows(START, 20, { speed: 88, feed: 0, rods: 2 }),
  ...rows(START + 20_000, 20, { speed: 88, feed: 200e3 }),
  ...rows(START + 40_000, 20, { speed: 32, feed: 200e3 }),
  ...rows(START + 60_000, 1, { speed: 32, feed: 200e3, rods: 3 }),
  ...rows(START + 61_000, 39, { speed: 32, feed: 200e3 }),
  ...rows(START + 100_000, 20, { speed: 0, feed: 0 }),
];
const CSV = [
  "time,RPM,Pulldown,rods",
  ...HOLE.map(({ time, speed, feed, rods = "" }) => [new Date(time).toISOString(), speed, feed / 1000, rods].join()),
].join("\n");

const FACTS = ["id", "rule", "priority", "peakPriority", "raisedAt", "clearedAt", "message", "advice"];
const factsOf = (alarms) => alarms.map((alarm) => FACTS.map((key) => alarm[key]));

describe("replay in the dashboard", { timeout: 300_000 }, () => {
  needs("chromium");

  test("a dropped file plays with the alarms that check and live MQTT give, touches nothing live, and back-tests an edit", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": PATIENT_RIG }) });
    const file = scratchFile("hole.csv", CSV);
    const { page, faults } = await openPage(`${server.url}/replay/`);
    const button = (name) => page.getByRole("button", { name, exact: true });

    await page.getByLabel("Drop a recording here").setInputFiles(file);
    const doubt = page.getByRole("group", { name: /Pulldown has no unit/ });
    await doubt.waitFor();
    expect(await button("Replay").isDisabled()).toBe(true);
    await doubt.getByRole("button", { name: "kN", exact: true }).click();
    await expect.poll(() => page.getByLabel("Unit of Pulldown").inputValue()).toBe("kN");
    expect(await seriousFindings(page)).toEqual([]);
    await button("Replay").click();
    await page.getByText("Replay, not live").waitFor();

    const speeds = () => page.getByRole("meter", { name: "Speed" }).getAttribute("aria-valuetext");
    const active = page.getByRole("region", { name: "Active alarms" });
    const state = async () => [await speeds(), await active.allTextContents()];
    await page.getByLabel("Position").fill("61500");
    await expect.poll(state).toEqual(["32 rpm; critical speed 32 rpm", []]);
    await button("Step").click();
    await active.waitFor();
    const stepped = await state();
    expect(await seriousFindings(page)).toEqual([]);

    await page.getByLabel("Pace").selectOption("1000×");
    await button("Play").click();
    await page.getByText("At rest.").waitFor();
    await button("Play").waitFor();
    await page.getByLabel("Position").fill("62000");
    await expect.poll(state).toEqual(stepped);
    await page.getByRole("figure", { name: "Speed trend" }).locator(".band-high path").first().waitFor();
    expect([await server.get("/api/alarms"), await server.stored("rig", "speed")]).toEqual([[], { count: 0 }]);

    const replayed = (await server.get(`/api/replays/${new URL(page.url()).searchParams.get("id")}`)).result.alarms;
    expect(replayed.filter(({ rule }) => rule === "critical-speed")).toHaveLength(2);
    const listed = await page
      .getByRole("region", { name: "Alarms in this replay" })
      .getByRole("listitem")
      .allTextContents();
    expect(listed.toReversed()).toEqual(replayed.map(({ message }) => expect.stringContaining(message)));

    const flags = ["--machine", join(server.machines, "rig.yaml"), "--column", "feed=Pulldown:kN", "--json"];
    expect(factsOf(JSON.parse((await whirlwatch("check", file, ...flags)).stdout).alarms)).toEqual(factsOf(replayed));

    const publish = await gateway(server.broker);
    for (const row of HOLE) await publish("rig", row);
    await expect.poll(async () => factsOf(await server.get("/api/alarms"))).toEqual(factsOf(replayed));

    // The third rod was reported before this stretch begins.
    await expect.poll(async () => (await server.stored("rig", "speed")).count).toBe(HOLE.length);
    const [from, to] = [80_000, 110_000].map((offset) => new Date(START + offset).toISOString());
    await page.goto(`${server.url}/history/?machine=rig&from=${from}&to=${to}`);
    await page.getByRole("link", { name: "Replay this" }).click();
    await page.getByText("Stored history").waitFor();
    await expect.poll(speeds).toBe("32 rpm; critical speed 32 rpm");

    const [{ id, message }] = await server.get("/api/alarms");
    await page.goto(`${server.url}/alarms/alarm/?id=${encodeURIComponent(id)}`);
    await page.getByRole("link", { name: "Replay this" }).click();
    await page.getByRole("region", { name: "Alarms in this replay" }).getByText(message).waitFor();

    // With a longer delay the first alarm, which lasted 20 s, goes, and the second comes later.
    await page.goto(`${server.url}/setup/?id=rig`);
    await button("Try a change").click();
    await button("File").click();
    await page
      .getByRole("textbox", { name: "Machine file" })
      .fill(PATIENT_RIG.replace("20 min", "20 min, raiseAfter: 30 s"));
    expect(await button("Save").count()).toBe(0);
    await button("Back-test").click();
    await button("Open hole.csv").click();
    await doubt.getByRole("button", { name: "kN", exact: true }).click();
    await button("Run over hole.csv").click();
    const episodes = page
      .getByRole("region", { name: "Back-test result" })
      .getByRole("row")
      .filter({ hasText: "Critical speed" });
    await expect
      .poll(() => episodes.allTextContents())
      .toEqual([expect.stringMatching(/^Gone.*No alarm$/), expect.stringMatching(/^Changed/)]);
    expect(await seriousFindings(page)).toEqual([]);
    expect(faults).toEqual([]);
  });
});
