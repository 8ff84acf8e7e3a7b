import { describe, expect, test } from "vitest";
import { openPage } from "../support/browser";
import { RIG } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";

describe("a rig's zones on screen", () => {
  needs("chromium");

  test("the map has the live point and its trail, the page says what is ahead and what is blind, and the what-if and the card follow", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": `${RIG}alarms: { staleAfter: 10 min }\n` }) });
    const publish = await gateway(server.broker);
    await publish("rig", rows(Date.now() - 40_000, 40, { speed: 32, feed: 200e3, depth: 15 }));

    const { page, faults } = await openPage(`${server.url}/machine/?id=rig`);
    const map = page.getByRole("img", { name: /Stability map.*Critical speed, mode 1.*Now at 32 rpm and 200 kN/ });
    await map.getByText("Parametric, mode 1").waitFor();
    await expect.poll(() => map.locator(".trail").getAttribute("d")).toMatch(/^M[\d. ]+(L[\d. ]+){10}/);
    await page.getByText("The next rod is due in 1.0 m").waitFor();
    expect(await page.getByRole("list", { name: "Blind rules" }).textContent()).toContain(
      "No torque or bitSpeed is arriving",
    );

    await page.getByRole("link", { name: "Analysis" }).click();
    await page.getByText("Clear of every zone").waitFor();
    await page.getByRole("slider", { name: "Rods" }).press("ArrowRight");
    await page.getByText("In a danger zone (critical speed, mode 1)").waitFor();
    expect(page.url()).toContain("rods=3");
    await page
      .getByRole("figure", { name: "Campbell diagram" })
      .locator(".recharts-line path")
      .first()
      .waitFor({ state: "attached" });

    await page.goto(`${server.url}/card/?id=rig`);
    await page
      .getByRole("row", { name: /2 rods/ })
      .getByText("119–150")
      .waitFor();
    await page.emulateMedia({ media: "print" });
    expect(await page.getByRole("button", { name: "Print" }).count()).toBe(0);
    expect(faults).toEqual([]);
  });
});
