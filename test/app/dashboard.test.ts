import { describe, expect, onTestFinished, test } from "vitest";
import { openPage } from "../support/browser";
import { RIG, SAW } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";
import { freePort } from "../support/services";

// So that no machine falls silent, however slow the browser is.
const PATIENT = "alarms: { staleAfter: 10 min }\n";
const fleet = (name) =>
  scratchFolder({ "rig.yaml": RIG.replace("Test rig", name) + PATIENT, "saw.yaml": `${SAW}name: A saw\n${PATIENT}` });

describe("the dashboard", () => {
  needs("chromium");

  test("shows an alarm that comes over MQTT with no reload, and an operator can open and acknowledge it", async () => {
    const name = "Rig <b>7</b>";
    const server = await serve({ machines: fleet(name) });
    const publish = await gateway(server.broker);
    const from = Date.now() - 20_000;
    await publish("saw", rows(from, 10, { speed: 1000 }));
    await publish("rig", rows(from, 10, { speed: 88, feed: 0, torque: 900 }));

    const { page, faults } = await openPage(server.url);
    await page.evaluate(() => (window.isFirstLoad = true));
    const names = () => page.getByRole("heading", { level: 2 }).allTextContents();
    await expect.poll(names).toEqual(["A saw", name]);

    await publish("rig", rows(from + 10_000, 10, { speed: 88, feed: 200e3, torque: 5000 }));
    await page.getByRole("link", { name: "Alarms 1 new" }).waitFor();
    await expect.poll(names).toEqual([name, "A saw"]);

    await page.getByRole("main").getByRole("link", { name }).click();
    await page.getByRole("heading", { level: 1, name }).waitFor();
    expect(await page.getByRole("meter").getAttribute("aria-valuetext")).toBe("88 rpm; critical speed 97 rpm");
    await page.getByRole("figure", { name: "Speed trend" }).locator(".band-high path").first().waitFor();
    await page.getByRole("figure", { name: "Torque trend" }).locator(".recharts-line path").waitFor();
    expect(await page.getByRole("figure", { name: "Vibration trend" }).textContent()).toContain("No data in this time");

    await page.getByRole("link", { name: "Alarms 1 new" }).click();
    await page.getByRole("heading", { level: 1, name: "Alarms" }).waitFor();
    const open = page.getByRole("region", { name: "Open alarms" });
    expect(await open.textContent()).toMatch(
      /High.*Critical speed.*9 % below the critical speed of 97 rpm.*Slow to 75 rpm/,
    );
    await open.getByRole("button", { name: "Acknowledge" }).click();
    await open.getByText("acknowledged by").waitFor();

    await publish("rig", rows(from + 20_000, 10, { speed: 70, feed: 200e3 }));
    await page.getByRole("region", { name: "Past alarms" }).getByText(`${name}: Critical speed`).waitFor();
    expect([await page.evaluate(() => window.isFirstLoad), faults]).toEqual([true, []]);
  });

  test("does not pass old advice off as present when the machine has fallen silent", async () => {
    const server = await serve({ machines: scratchFolder({ "rig.yaml": RIG }) });
    const publish = await gateway(server.broker);
    await publish("rig", rows(Date.now() - 10_000, 10, { speed: 88, feed: 200e3 }));

    const { page } = await openPage(`${server.url}/alarms/`);
    const open = page.getByRole("region", { name: "Open alarms" });
    await open.getByText("No data now: go by the machine's own gauges. The advice was: Slow to 75 rpm").waitFor();
    expect(await open.getByText("The advice was").count()).toBe(1);
  });

  test("says that nothing is live when the server hangs or dies, and heals by itself", async () => {
    const before = await serve({ machines: fleet("Rig"), port: await freePort() });
    await (
      await gateway(before.broker)
    )("rig", { speed: 50, feed: 0 });
    const { page } = await openPage(`${before.url}/machine/?id=rig`);
    const [banner, running] = [
      page.getByText("No connection to the server"),
      page.getByText("Running", { exact: true }),
    ];
    await running.waitFor();

    before.signal("SIGSTOP");
    onTestFinished(() => before.signal("SIGCONT"));
    await banner.waitFor();
    expect(await running.count()).toBe(0);
    before.signal("SIGCONT");
    await running.waitFor();

    await before.stop();
    await banner.waitFor();
    const after = await serve(before);
    await (
      await gateway(after.broker)
    )("rig", { speed: 50, feed: 0 });
    await running.waitFor();
    expect(await banner.count()).toBe(0);
  });
});
