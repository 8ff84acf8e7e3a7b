import { describe, expect, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { drilling, MULTI_PASS } from "../support/built-machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { gateway, serve } from "../support/server";
import { signIn } from "../support/sign-in";

const FILE = `${MULTI_PASS}thresholds: { usualVibration: 3 mm/s, unfeltAfter: 20 s, unfeltOver: 1 }\n`;
const ZONE = { rule: "critical-speed", mode: 1, rods: 2, place: "in-hole" };
const AS_NOTICE = "unfeltZones:\n  - { rule: critical-speed, mode: 1, rods: 2, place: in-hole }\n";

/** A rig that has drilled in a zone for 40 s, at its usual vibration. */
async function rigInAnUnfeltZone() {
  const server = await serve({ machines: scratchFolder() });
  const publish = await gateway(server.broker);
  const admin = await signIn(server);
  await admin.call("PUT", "/api/machines/rig/file", { text: FILE });
  let [time, depth] = [Date.now() - 200_000, 13.4];
  async function drill(seconds, vibration) {
    depth += seconds / 100;
    await publish("rig", drilling(time, seconds, { speed: 130, depth, vibration }));
    time += 1000 * seconds;
  }
  await drill(40, 3.3);
  await expect.poll(async () => (await admin.get("/api/machines/rig")).unfelt).toHaveLength(1);
  return { server, admin, drill };
}

describe("evidence", { timeout: 300_000 }, () => {
  needs("chromium");

  test("an admin makes an unfelt zone a notice, it alarms again once it is felt, and the change can be undone", async () => {
    const { server, admin, drill } = await rigInAnUnfeltZone();
    const { page, faults } = await openPage(`${server.url}/sign-in/`);
    const unfelt = page.getByRole("region", { name: "Zones that are not felt" });
    const open = page.getByRole("region", { name: "Open alarms" });
    async function save(change, version) {
      await unfelt.getByRole("button", { name: change }).click();
      await page.getByRole("button", { name: `Save as version ${version}` }).click();
      await page.getByRole("button", { name: "Done" }).click();
    }

    await signIn(server, "operator", page);
    await page.goto(`${server.url}/machine/?id=rig`);
    await open.getByText("Not felt").waitFor();
    await expect
      .poll(() => unfelt.textContent())
      .toMatch(
        /mode 1 in the hole, on 2 rods.*for \d+ s, over 1 hole.*3.3 mm\/s, against the usual 3.0 mm\/s.*until an admin/,
      );
    expect(await unfelt.getByRole("button").count()).toBe(0);

    await signIn(server, "admin", page);
    await page.reload();
    await save("Make it a notice", 2);
    expect(await admin.get("/api/machines/rig/file")).toMatchObject({ text: FILE + AS_NOTICE });
    await unfelt.getByText("Critical speed, mode 1 in the hole, on 2 rods Made a notice").waitFor();
    await drill(20, 3.3);
    await page.getByText("In a zone that raises no alarm now.").waitFor();
    await page.getByText("This zone is a notice for as long as it is not felt.").waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    await drill(20, 9);
    await open.getByText("Confirmed by vibration").waitFor();
    await save("Make it an alarm", 3);
    expect(await admin.get("/api/machines/rig/file")).toMatchObject({ text: FILE });
    await unfelt.waitFor({ state: "detached" });

    await open.getByRole("listitem").filter({ hasText: "Confirmed by vibration" }).getByRole("link").click();
    await page.getByText("Confirmed by vibration. The machine has shaken well above its usual level").waitFor();
    expect(faults).toEqual([]);
  });

  test("a notice is offered only for a zone that has the evidence, and beside those that the file has", async () => {
    const { admin } = await rigInAnUnfeltZone();
    const offer = (zone, as) => admin.call("POST", "/api/machines/rig/unfelt-zones/offer", { zone, as });
    expect(await offer({ ...ZONE, rods: 3 }, "notice")).toMatchObject({ status: 409 });
    expect(await offer(ZONE, "alarm")).toMatchObject({ status: 409 });

    const byHand = `${FILE}unfeltZones:\n  - { rule: parametric, mode: 2, region: 2, source: hammer } # seen in May\n`;
    await admin.call("PUT", "/api/machines/rig/file", { text: byHand, version: 1 });
    await expect
      .poll(async () => (await offer(ZONE, "notice")).body.text)
      .toBe(byHand + AS_NOTICE.replace("unfeltZones:\n", ""));
    await admin.call("PUT", "/api/machines/rig/file", (await offer(ZONE, "notice")).body);
    expect((await admin.get("/api/machines/rig/unfelt-zones")).map(({ name }) => name)).toEqual([
      "Parametric from the hammer, mode 2, region 2",
      "Critical speed, mode 1 in the hole, on 2 rods",
    ]);
    expect(await offer(ZONE, "notice")).toMatchObject({ status: 409 });
    expect((await offer(ZONE, "alarm")).body).toMatchObject({ text: byHand, version: 3 });
  });
});
