import { describe, expect, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { PUMP, RIG } from "../support/machines";
import { needs } from "../support/needs";
import { webhookReceiver } from "../support/receivers";
import { scratchFolder } from "../support/scratch";
import { gateway, rows, serve } from "../support/server";
import { PASSWORD, signIn } from "../support/sign-in";
import { DANGER, NEAR, SAFE } from "../support/watched-plant";

/** A rig that is never silent, however slow the browser is, and three pumps whose gateway is dead. */
const machines = () =>
  scratchFolder({
    "rig.yaml": `${RIG}alarms: { staleAfter: 10 min }`,
    ...Object.fromEntries(
      ["a", "b", "c"].map((id) => [`${id}.yaml`, `${PUMP.replace("pump", id)}alarms: { staleAfter: 1 s }`]),
    ),
  });

/** Keeps the pitch of each chime in `window.chimes`. */
function listen() {
  window.chimes = [];
  const { start } = OscillatorNode.prototype;
  OscillatorNode.prototype.start = function (when) {
    window.chimes.push(this.frequency.value);
    start.call(this, when);
  };
}

describe("a night shift in the browser", () => {
  needs("chromium");

  test(
    "an operator signs in, sees, opens, acknowledges and shelves, and an admin has it sent on",
    { timeout: 300_000 },
    async () => {
      const server = await serve({ machines: machines() });
      const publish = await gateway(server.broker);
      const operator = await signIn(server, "operator");
      const from = Date.now() - 60_000;
      await publish("rig", rows(from, 10, SAFE));

      const { page, faults } = await openPage(server.url);
      const region = (name) => page.getByRole("region", { name, exact: true });
      const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
      const textOf = (name) => expect.poll(() => region(name).innerText());
      const dialog = page.getByRole("dialog");
      await page.getByLabel("Name").fill("operator");
      await page.getByLabel("Password").fill(PASSWORD);
      await press("Sign in");

      // Three silent machines are one message.
      await textOf("Alarm bar").toContain("3 machines: No data");
      await expect.poll(() => page.title()).toBe("(1) whirlwatch");
      await page.evaluate(listen);
      await press("Sound off");
      await expect.poll(() => page.evaluate(() => window.chimes)).toContain(587);
      await press("Acknowledge", region("Alarm bar"));
      await expect.poll(() => page.title()).toBe("whirlwatch");
      expect(await operator.get("/api/alarms")).toMatchObject(
        Array(3).fill({ rule: "no-data", acknowledgedBy: "operator" }),
      );

      await publish("rig", rows(from + 10_000, 10, NEAR));
      await region("Alarm bar").getByRole("link", { name: "Test rig: Critical speed" }).click();
      await textOf("Alarm").toMatch(/15 % below the critical speed of 97 rpm[^]*Slow to 75 rpm/);
      await region("Trend")
        .getByRole("figure", { name: "Speed trend" })
        .locator(".recharts-line path")
        .last()
        .waitFor();
      await expect.poll(() => page.title()).toBe("(1) whirlwatch");

      // It rises while the comment is typed, and that has not been seen.
      await press("With a comment…");
      await publish("rig", rows(from + 20_000, 10, DANGER));
      await expect.poll(() => page.evaluate(() => window.chimes)).toContain(988);
      await press("Acknowledge", dialog);
      await dialog.getByText("it has risen since").waitFor();
      await page.keyboard.press("Escape");
      await press("With a comment…");
      await dialog.getByLabel("Comment").fill("Told the <b>driller</b>");
      await page.keyboard.press("Enter");
      await textOf("Alarm").toContain("acknowledged by operator");

      await press("Shelve…");
      await dialog.getByLabel("Reason").fill("Collaring");
      await press("15 min", dialog);
      expect(await seriousFindings(page)).toEqual([]);
      await press("Shelve", dialog);
      await textOf("Record").toMatch(
        /Raised as medium[^]*Rose to high[^]*Acknowledged\s+operator\s+Told the <b>driller<\/b>[^]*Shelved until .*\s+operator\s+Collaring/,
      );
      await textOf("Alarm bar").toContain("1 shelved");
      const [{ since, until }] = await operator.get("/api/suppressions");
      expect(Date.parse(until) - Date.parse(since)).toBe(15 * 60_000);
      expect(await seriousFindings(page)).toEqual([]);

      await region("Alarm").getByRole("link", { name: "Test rig" }).click();
      await press("Take out of service…");
      await dialog.getByLabel("Reason").fill("New gearbox");
      await press("Take out of service", dialog);
      await press("Unshelve");
      await press("Return to service");
      await textOf("Open alarms").toContain("not acknowledged");

      await page.getByRole("link", { name: "Reports" }).click();
      await textOf("Top ten").toMatch(/Several machines: No data\s+1\s+50 %/);
      await textOf("Shift summary").toMatch(/Test rig\s+9 s\s+10 s\s+10 s/);

      const hook = await webhookReceiver();
      await signIn(server, "admin", page);
      await page.goto(`${server.url}/notifications/`);
      await press("Add webhook…");
      await dialog.getByLabel("Name").fill("Control room");
      await dialog.getByLabel("Format").selectOption("json");
      await dialog.getByLabel("URL").fill(hook.url);
      await press("Make one", dialog);
      await press("Save", dialog);
      await expect.poll(hook.titles).toEqual(["High: Critical speed on Test rig"]);
      await press("Send a test");
      await page.getByText("The test was accepted.").waitFor();
      expect([hook.titles().at(-1), faults]).toEqual(["Test from whirlwatch", []]);
    },
  );
});
