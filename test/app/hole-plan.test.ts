import { describe, expect, test } from "vitest";
import { chooseUsUnits, openPage, seriousFindings } from "../support/browser";
import { drilling, MULTI_PASS } from "../support/built-machines";
import { needs } from "../support/needs";
import { scratchFile, scratchFolder } from "../support/scratch";
import { gateway, serve } from "../support/server";

const SINGLE_PASS = MULTI_PASS.replace("id: rig", "id: single")
  .replace("  head:", "  rods: 2\n  singlePass: true\n  head:")
  .replace("32 m", "18 m");
/** Its hammer is too slow for any string, which no speed mends. */
const HAMMER = MULTI_PASS.replace("id: rig", "id: hammer").replace("  head:", "  hammerRate: 1 Hz\n  head:");

const planOn = (page) => page.getByRole("region", { name: "Hole plan" });
const stretchesOn = (page) => planOn(page).getByRole("listitem").allTextContents();
const presentOn = (page) => planOn(page).locator("[aria-current]").allTextContents();

describe("the hole plan", { timeout: 300_000 }, () => {
  needs("chromium");

  test("a rig's page shows the speeds to hold, and follows the bit from one stretch into the next", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": MULTI_PASS }) });
    const publish = await gateway(server.broker);
    const from = Date.now() - 500_000;
    await publish("rig", drilling(from, 40, { speed: 90, depth: 12 }));

    const { page, faults } = await openPage(`${server.url}/machine/?id=rig`);
    await expect
      .poll(() => stretchesOn(page))
      .toEqual([
        "0.0–14.8 m 90 rpm rod 2 at 9.6 m Now",
        "14.8–18.8 m 156 rpm  ",
        "18.8–32.0 m 100 rpm rod 3 at 18.8 m, rod 4 at 27.9 m ",
      ]);
    const picture = planOn(page).getByRole("img", {
      name: /Critical speed, mode 1 in the hole.*Now at 90 rpm and 12.0 m/,
    });
    const downOf = async (part) => (await part.boundingBox()).y;
    const [second, third] = ["2 rods", "3 rods"].map((name) => picture.getByText(name));
    await picture.getByText("156 rpm").waitFor();
    const downs = await Promise.all([second, picture.locator("circle"), third].map(downOf));
    expect(downs).toEqual(downs.toSorted((a, b) => a - b));
    await page.getByText(/At 14.8 m, in \d+ min, go to 156 rpm/).waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    await publish("rig", drilling(from + 40_000, 400, { speed: 156, depth: 16 }));
    await expect.poll(() => presentOn(page)).toEqual([expect.stringMatching(/^14.8–18.8 m/)]);
    await chooseUsUnits(page);
    await expect.poll(() => presentOn(page)).toEqual([expect.stringMatching(/^48.6–61.6 ft 156 rpm/)]);
    await planOn(page).getByText("Depth (ft)").waitFor();

    await page.getByRole("link", { name: "Analysis" }).click();
    const depth = page.getByRole("slider", { name: "Depth" });
    await expect.poll(() => depth.getAttribute("aria-valuetext")).toBe("52.5 ft");
    await page.getByText("Clear of every zone").waitFor();
    await depth.fill("13");
    await page.getByText("In a warning zone (critical speed, mode 1 in the hole)").waitFor();
    await depth.fill("25");
    await page.getByText(/On 3 rods at 82.0 ft/).waitFor();
    expect(faults).toEqual([]);
  });

  test("the card prints the plan with its cautions, and safe speeds by depth", async () => {
    const files = { "rig.yaml": MULTI_PASS, "single.yaml": SINGLE_PASS, "hammer.yaml": HAMMER };
    const server = await serve({ machines: scratchFolder(files) });
    const { page, faults } = await openPage(`${server.url}/card/?id=rig`);
    const rowsOn = () => page.getByRole("rowheader").allTextContents();

    await expect.poll(() => stretchesOn(page)).toHaveLength(3);
    await expect
      .poll(rowsOn)
      .toEqual(expect.arrayContaining(["0.0–3.2 m 1 rod", "9.6–12.7 m 2 rods", "34.0–37.1 m 4 rods"]));
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByRole("button", { name: "More rods" }).click();
    await expect.poll(async () => (await rowsOn())[0]).toBe("37.1–40.1 m 5 rods");
    await page.emulateMedia({ media: "print" });
    expect([await planOn(page).getByRole("img").isVisible(), await presentOn(page)]).toEqual([true, []]);
    await page.emulateMedia({ media: "screen" });

    await page.goto(`${server.url}/card/?id=hammer`);
    await planOn(page)
      .getByText(/Caution .* m: hammer too slow at a feed of 150 kN. No speed helps there./)
      .first()
      .waitFor();

    await page.goto(`${server.url}/card/?id=single`);
    await chooseUsUnits(page);
    await expect.poll(rowsOn).toEqual(Array(8).fill(expect.stringMatching(/ ft 2 rods$/)));
    await planOn(page).getByText("Hole plan, at a feed of 33.7 klbf").waitFor();
    expect([await page.getByRole("button", { name: /rods$/ }).count(), faults]).toEqual([0, []]);
  });

  test("a replay has the plan, the activity and each alarm's evidence", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": MULTI_PASS }) });
    const lines = drilling(Date.UTC(2026, 0, 5), 60, { speed: 130, depth: 14 }).map(
      ({ time, speed, feed, depth, rods }) => [new Date(time).toISOString(), speed, feed, depth, rods].join(),
    );
    const file = scratchFile("hole.csv", ["time,speed (rpm),feed (N),depth (m),rods", ...lines].join("\n"));
    const { page, faults } = await openPage(`${server.url}/replay/`);
    await page.getByLabel("Drop a recording here").setInputFiles(file);
    await page.getByRole("region", { name: "Preview" }).getByRole("button", { name: "Replay", exact: true }).click();
    await page.getByLabel("Position").fill("50000");

    await planOn(page)
      .getByRole("img", { name: /Now at 130 rpm and 13.9 m/ })
      .waitFor();
    expect(await presentOn(page)).toEqual([expect.stringMatching(/^0.0–14.8 m 90 rpm/)]);
    await page.getByRole("region", { name: "Active alarms" }).getByText("Predicted only").waitFor();
    await page.getByRole("figure", { name: "Activity trend" }).getByText("Drilling").waitFor();
    expect([await page.getByRole("link", { name: "Drilling card" }).count(), faults]).toEqual([0, []]);
  });
});
