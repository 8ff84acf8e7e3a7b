import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ADMIN_PAGES, DAILY_PAGES } from "../../app/frame/pages";
import { chooseUsUnits, openPage, seriousFindings } from "../support/browser";
import { PUMP, RIG, SAW } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

// So that no machine falls silent, however slow the browser is.
const PATIENT = "alarms: { staleAfter: 20 min }\n";
const PHONE = { width: 360, height: 740 };

const overflow = (page) =>
  page.evaluate(() => {
    const { scrollWidth, clientWidth, scrollHeight, clientHeight } = document.documentElement;
    return { across: scrollWidth - clientWidth, down: scrollHeight - clientHeight };
  });

describe("the screens", { timeout: 600_000 }, () => {
  needs("chromium");

  test("a fleet of 200 can be searched, narrowed to a group and shown whole on a wall", async () => {
    const files = Array.from({ length: 200 }, (_, index) => [
      `rig-${index}.yaml`,
      RIG.replace("id: rig", `id: rig-${index}`).replace("Test rig", `Rig ${index}`) +
        `group: ${index < 50 ? "Östra pit" : "North pit"}\n${PATIENT}`,
    ]);
    const server = await serve({ machines: scratchFolder(Object.fromEntries(files)) });
    const publish = await gateway(server.broker);
    const from = Date.now() - 3000;
    await Promise.all(
      files.map((_, index) => publish(`rig-${index}`, rows(from, 3, { speed: index === 177 ? 95 : 50, feed: 200e3 }))),
    );

    const { page, faults } = await openPage(server.url);
    const links = (region) => page.getByRole("region", { name: region }).getByRole("link");
    await expect
      .poll(() => links("Needs attention").allTextContents())
      .toEqual([expect.stringMatching(/Rig 177.*Danger.*200 kN/)]);
    await expect.poll(() => links("North pit").first().textContent()).toMatch(/^Rig 50.*Drilling$/);
    await publish("rig-50", rows(from + 3000, 3, { speed: 50, feed: 0, onBottom: 0 }));
    await expect.poll(() => links("North pit").first().textContent()).toMatch(/^Rig 50.*Off bottom$/);
    expect([await links("North pit").count(), await links("Östra pit").count()]).toEqual([150, 50]);

    await chooseUsUnits(page);
    await page.reload();
    await expect.poll(() => links("Needs attention").textContent()).toMatch(/Feed45\.0 klbf.*feed 45\.0 klbf/);

    const title = page.getByRole("heading", { level: 1 });
    await page.getByRole("searchbox").pressSequentially("ostra 7");
    await expect.poll(() => title.textContent()).toBe("5 of 200 machines");
    await page.getByRole("searchbox").clear();

    await page.getByRole("button", { name: "Wall display" }).click();
    await page.getByRole("button", { name: "Leave the wall display" }).waitFor();
    expect(await page.getByRole("main").getByRole("link").count()).toBe(200);
    expect(await overflow(page)).toEqual({ across: 0, down: 0 });
    await page.goto(`${server.url}/?wall=1&group=North+pit`);
    await expect.poll(() => title.textContent()).toBe("North pit: 150 of 200 machines");
    expect(faults).toEqual([]);
  });

  test("history shows a spike, a gap and an alarm, zooms by pointer and by keyboard, and exports what it shows", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": RIG + PATIENT }) });
    const from = Math.floor(Date.now() / 1000) * 1000 - 600_000;
    const calm = { speed: 50, feed: 200e3, torque: 1000 };
    const samples = [
      ...rows(from, 200, calm),
      ...rows(from + 400_000, 100, { ...calm, speed: 95 }),
      ...rows(from + 500_000, 100, calm),
    ];
    samples[200].torque = 9000;
    await (
      await gateway(server.broker)
    )("rig", samples);
    await expect.poll(async () => (await server.stored("rig", "torque")).count).toBe(samples.length);

    const iso = (seconds) => new Date(from + seconds * 1000).toISOString();
    const { page, faults } = await openPage(`${server.url}/history/?machine=rig&from=${iso(0)}&to=${iso(600)}`);
    const shownSeconds = () =>
      ["from", "to"].map((end) => (Date.parse(new URL(page.url()).searchParams.get(end)) - from) / 1000);
    const torque = page.getByRole("figure", { name: "Torque trend" });
    const stretches = async () => (await torque.locator(".mean path").getAttribute("d")).split("M").length - 1;
    await expect.poll(stretches).toBe(2);
    expect(await page.locator("[data-alarm=high]").count()).toBe(1);

    await torque.scrollIntoViewIfNeeded();
    const plot = await torque.locator("[data-plot]").boundingBox();
    const pointAt = (seconds) => page.mouse.move(plot.x + (plot.width * seconds) / 600, plot.y + 20);
    await pointAt(101);
    await torque.getByText("3.0 kN·m (1.0 to 9.0)").waitFor();
    expect(await page.getByRole("figure", { name: "Speed trend" }).textContent()).toContain("50 rpm, critical 97");
    await pointAt(301);
    await torque.getByText("no data").waitFor();

    await pointAt(61);
    await page.mouse.down();
    await pointAt(119);
    await page.mouse.up();
    await expect.poll(shownSeconds).toEqual([60, 120]);
    await expect.poll(stretches).toBe(1);

    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Export CSV" }).click();
    expect(
      readFileSync(await (await download).path(), "utf8")
        .trimEnd()
        .split("\n"),
    ).toHaveLength(1 + 120);

    await page.goBack();
    await expect.poll(stretches).toBe(2);
    for (const key of ["Home", "PageUp", "Shift+PageUp", "Enter"])
      await page.getByRole("slider", { name: "Cursor" }).press(key);
    await expect.poll(shownSeconds).toEqual([60, 122]);
    expect(faults).toEqual([]);
  });

  test("axe finds nothing serious on any page in either theme, and each page fits a phone", async () => {
    const server = await serve({
      machines: scratchFolder({ "rig.yaml": RIG + PATIENT, "saw.yaml": SAW + PATIENT, "pump.yaml": PUMP + PATIENT }),
    });
    const publish = await gateway(server.broker);
    const from = Date.now() - 10_000;
    await publish("rig", rows(from, 10, { speed: 95, feed: 200e3, torque: 5000 }));
    await publish("saw", rows(from, 10, { speed: 1400, rimTemperature: 32, airTemperature: 20 }));
    await expect.poll(() => server.alarms("critical-speed")).toHaveLength(2);

    const { page, faults } = await openPage(server.url);
    const findings = [];
    const paths = [...DAILY_PAGES, ...ADMIN_PAGES].map(({ path }) => path);
    for (const path of [...paths, "/machine/?id=rig", "/analysis/?id=rig", "/history/?machine=rig", "/?wall=1"]) {
      await page.goto(server.url + path);
      await page.getByRole("heading", { level: 1 }).waitFor();
      await page.getByText("Live ·").filter({ visible: true }).waitFor();
      await expect.poll(() => page.getByText("Loading…").count()).toBe(0);
      if (path === "/") await page.getByRole("button", { name: "Menu" }).click();

      for (const [colorScheme, viewport] of [
        ["light", { width: 1280, height: 900 }],
        ["dark", PHONE],
      ]) {
        await page.emulateMedia({ colorScheme });
        await page.setViewportSize(viewport);
        await expect.poll(async () => (await overflow(page)).across, { message: `${path} is too wide` }).toBe(0);
        for (const finding of await seriousFindings(page)) findings.push(`${path}, ${colorScheme}: ${finding}`);
      }
    }
    expect([findings, faults]).toEqual([[], []]);
  });
});
