import mqtt from "mqtt";
import { describe, expect, onTestFinished, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { PUMP, RIG } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { edgeNode } from "../support/sparkplug";

const reading = (host, rpm) =>
  JSON.stringify({
    fields: { rpm, kn: 200, "<b>oil</b>": 210 },
    name: "modbus",
    tags: { host },
    timestamp: Date.now(),
  });

describe("the connections page", () => {
  needs("chromium");

  test("an admin maps an unclaimed topic from its live payload, and the rig then shows its sensors' health", async () => {
    const server = await serve({ machines: scratchFolder({ "pump.yaml": PUMP }) });
    const text = `# The north bench.\n${RIG}alarms: { staleAfter: 20 min }\n`;
    const put = { method: "PUT", headers: { "content-type": "application/json" }, body: JSON.stringify({ text }) };
    expect((await fetch(`${server.url}/api/machines/rig/file`, put)).status).toBe(200);
    const client = await mqtt.connectAsync(server.broker, { reconnectPeriod: 0 });
    onTestFinished(() => client.endAsync(true));
    const publish = (topic, payload) => client.publishAsync(topic, payload, { qos: 1 });
    await publish("telegraf/modbus", reading("rig1", 900));
    await publish("whirlwatch/pump", '{"time": 4210, "oilPresure": 4, "speed": 10}');

    const { page, faults } = await openPage(`${server.url}/connections/`);
    const region = (name) => page.getByRole("region", { name });
    await expect.poll(() => region("Broker").textContent()).toContain(`ConnectedAddress${server.broker}`);
    expect(await region("Store").textContent()).toContain("DuckDB");
    expect(await region("Sources").textContent()).toMatch(/whirlwatch\/pump\/#Its clock is wrong.*never set/);
    expect(await region("Rejected messages").textContent()).toMatch(/unknown-channel.*did you mean oilPressure\?/);

    await page.getByRole("button", { name: "Map telegraf/modbus" }).click();
    const dialog = page.getByRole("dialog");
    const key = (field, label) => dialog.getByRole("group", { name: field }).getByLabel(label);
    await dialog.getByLabel("Machine", { exact: true }).selectOption("rig");
    expect(await dialog.getByLabel("Read as").inputValue()).toBe("telegraf");
    await dialog.getByLabel("tags.host = rig1").check();
    await dialog.getByLabel("Channel for rpm").selectOption("speed");
    await key("rpm", "Gear ratio").fill("18");
    await key("rpm", "Valid from").fill("0");
    await key("rpm", "Valid to").fill("160 rpm");
    await dialog.getByLabel("Channel for kn").selectOption("feed");
    await dialog.getByText("feed.unit: is missing").waitFor();
    const save = dialog.getByRole("button", { name: "Save the source" });
    expect(await save.isDisabled()).toBe(true);
    await key("kn", "Unit").fill("kN");
    await dialog.getByLabel("Channel for <b>oil</b>").selectOption("A new channel…");
    await key("<b>oil</b>", "Name").fill("oil");
    await key("<b>oil</b>", "Unit").fill("bar");
    const preview = () => dialog.getByRole("group", { name: "Preview" }).textContent();
    await expect.poll(preview).toContain("50 rpm200 kN210.0 bar");
    await publish("telegraf/modbus", reading("rig1", 720));
    await expect.poll(preview).toContain("40 rpm");
    expect(await seriousFindings(page)).toEqual([]);
    await save.click();
    await dialog.waitFor({ state: "detached" });
    expect((await server.get("/api/machines/rig/file")).text).toMatch(/^# The north bench\.[^]*preset: telegraf/);
    await expect.poll(() => region("Topics that no machine claims").textContent()).toContain("None has been heard");

    // A Sparkplug node that was born before the server listened has to be asked for its names.
    const node = edgeNode("Gateway", publish);
    client.on("message", () => node.birth([{ name: "Oil", alias: 1, value: 4 }]));
    await client.subscribeAsync("spBv1.0/Pit/NCMD/Gateway");
    await node.data([{ alias: 1, value: 4 }]);
    await page.getByRole("button", { name: "Map spBv1.0/Pit/+/Gateway" }).click();
    await dialog.getByLabel("Machine", { exact: true }).selectOption("pump");
    await dialog.getByRole("button", { name: "Ask the node for one" }).click();
    await dialog.getByLabel("Channel for Oil").selectOption("oilPressure");
    // This machine's file is not the server's to change.
    expect(await dialog.getByLabel("The machine's new file").inputValue()).toContain("oilPressure: { from: Oil }");
    expect(await save.count()).toBe(0);

    for (const [host, rpm] of [
      ["rig1", 900],
      ["rig2", 180],
      ["rig1", -900],
    ])
      await publish("telegraf/modbus", reading(host, rpm));
    await page.goto(`${server.url}/machine/?id=rig`);
    await expect
      .poll(() => page.getByRole("main").textContent())
      .toMatch(/Speed50 rpmout of range.*Feed200 kNsensor good/);
    expect(faults).toEqual([]);
  });
});
