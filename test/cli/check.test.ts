import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Trends } from "../../server/cli/report/trends";
import { openPage, seriousFindings } from "../support/browser";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { launch, whirlwatch } from "../support/processes";
import { scratchFile, scratchFolder } from "../support/scratch";

/** Half a minute at each setting. On two rods 82 rpm is near the critical speed, and on three 32 rpm is on it. */
const shiftOf = (...settings) =>
  [
    "t (s),speed,feed (kN),rods",
    ...settings.flatMap((setting) => Array(30).fill(setting)).map((setting, second) => `${second},${setting}`),
  ].join("\n");
const check = (content, machine, ...flags) =>
  whirlwatch("check", scratchFile("shift.csv", content), "--machine", scratchFile("rig.yaml", machine), ...flags);

test("--fail-on exits 1 for an alarm of that priority or a higher one, even if it has cleared", async () => {
  const statusOf = async (speed, priority) =>
    (await check(shiftOf(`${speed},200,2`, "40,200,2"), RIG, "--fail-on", priority)).status;
  const cases = [
    [82, "high"],
    [82, "medium"],
    [96, "medium"],
    [96, "low"],
  ];
  expect(await Promise.all(cases.map((each) => statusOf(...each)))).toEqual([0, 1, 1, 2]);
});

test("check names the skipped lines, and the rules that it could not judge", async () => {
  const { stdout } = await check(shiftOf("40,200,2").replace(/^(5|6|9),/gm, "?,"), RIG);
  expect(stdout).toContain("27 rows read and 3 skipped");
  expect(stdout).toContain("Skipped: lines 7–8, 11");
  expect(stdout).toContain("Not fully judged: stick-slip. No torque or bitSpeed");
});

test.skipIf(process.platform === "win32")("a recording may come through a pipe", async () => {
  const [recording, machine] = [scratchFile("shift.csv", shiftOf("40,200,2")), scratchFile("rig.yaml", RIG)];
  const script = 'cat "$1" | "$0" dist/whirlwatch.js check /dev/stdin --machine "$2"';
  const { exited, output } = launch("sh", ["-c", script, process.execPath, recording, machine]);
  expect([await exited, output.stdout]).toEqual([0, expect.stringContaining("30 rows read")]);
});

test("a report's trends keep a lone spike of a long recording, and break where the data does", () => {
  const trends = new Trends(0, 1e11);
  for (let second = 0; second <= 1e5; second++)
    if (second < 4e4 || second > 5e4) trends.add({ time: second * 1e6, values: { speed: second === 777 ? 99 : 1 } });
  const stretches = trends.stretchesOf("speed", 10e6);
  expect(stretches.map((slices) => Math.max(...slices.map(({ max }) => max)))).toEqual([99, 1]);
});

describe("--report", () => {
  needs("chromium");

  test("is one page with the alarms, a map for each length of string and the trends, and users' text stays text", async () => {
    const name = `<img src="x"> & </svg><script>document.title = 'taken'</script>`;
    const path = join(scratchFolder(), "report.html");
    const content = shiftOf("40,200,2,1", "32,200,3,1").replace("rods", "rods,<b>Air</b>");
    expect(await check(content, RIG.replace("Test rig", JSON.stringify(name)), "--report", path)).toMatchObject({
      status: 0,
    });
    expect(readFileSync(path, "utf8")).not.toMatch(/<(script|img|link)|(src|href)="/);

    const { page, faults } = await openPage(pathToFileURL(path).href);
    expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe(`${name}: shift.csv`);
    expect(await page.getByRole("row", { name: /high critical-speed.*3 rods/ }).count()).toBe(1);
    expect(await page.getByText(/^On \d rods/).allTextContents()).toEqual([
      expect.stringContaining("2 rods"),
      expect.stringContaining("3 rods"),
    ]);
    expect(await page.getByRole("img", { name: "Speed (rpm)" }).locator(".limit").getAttribute("d")).toMatch(
      /^M[\d.]+ /,
    );
    expect(await page.getByText("Not read: <b>Air</b>").count()).toBe(1);
    expect(await seriousFindings(page)).toEqual([]);
    expect(faults.filter((fault) => fault !== page.url())).toEqual([]);
  });
});
