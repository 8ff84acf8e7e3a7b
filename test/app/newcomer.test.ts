import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { openPage, seriousFindings } from "../support/browser";
import { SAW } from "../support/machines";
import { needs } from "../support/needs";
import { scratchFile, scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { PASSWORD, signIn } from "../support/sign-in";

const BY_HAND = `# Mapped by hand
sources:
  - topic: plant/rig # the old gateway
    channels: { torque: { from: Torque, unit: kN*m } }
`;

describe("a newcomer", () => {
  needs("chromium");
  needs("mosquitto_pub");

  test("goes from an empty server to a watched machine, changes it, and locks the server", async () => {
    const server = await serve({ machines: scratchFolder() });
    const { page, faults } = await openPage(server.url);
    page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
    const field = (name) => page.getByRole("textbox", { name, exact: true });
    const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
    const zones = () => page.getByRole("region", { name: "Zones" }).textContent();
    const copyable = (name) => page.getByRole("group", { name, exact: true }).locator("code").textContent();
    const dialog = page.getByRole("dialog");

    await page.getByRole("link", { name: "Single-pass rotary rig" }).click();
    await field("Id").fill("north");
    await field("Rod length").fill("26.25");
    await field("Outer diameter").fill("215");
    await field("Bore").fill("250");
    await page.getByLabel("Unit of rod length").selectOption("ft");
    await page.getByText("The bore must be narrower", { exact: false }).first().waitFor();
    await expect.poll(() => page.getByRole("button", { name: "Save" }).isDisabled()).toBe(true);
    await page.getByText("To be mended first: Bore.").waitFor();
    await field("Bore").fill("112");
    await expect.poll(zones).toMatch(/^Zones(?! ·).*Critical speed, mode 1.*At a feed of 156 kN/);
    const previewed = await page.getByRole("meter").getAttribute("aria-valuetext");
    expect(await seriousFindings(page)).toEqual([]);

    await press("Save");
    await page.getByText("Waiting for its first message.").waitFor();
    expect(await copyable("Topic")).toBe("whirlwatch/north");
    execSync(await copyable("To try it"));
    await page.getByRole("link", { name: "Open the machine" }).waitFor();
    await expect
      .poll(async () => `no speed; critical speed ${(await server.get("/api/machines/north")).criticalRpm?.toFixed(0)}`)
      .toBe(previewed.replace(/[\d.]+ rpm$/, (speed) => parseFloat(speed).toFixed(0)));

    // What was added by hand outlasts an edit in the form.
    const { text: first } = await server.get("/api/machines/north/file");
    await page.getByLabel("Import a file").setInputFiles(scratchFile("north.yaml", first + BY_HAND));
    await page.getByText("The file also has sources").waitFor();
    await field("Rods in the string").fill("3");
    await press("Save");
    await page.getByText("Saved as version 2.").waitFor();
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Export" }).click(),
    ]);
    const second = first.replace("rods: 2", "rods: 3") + BY_HAND;
    expect([download.suggestedFilename(), readFileSync(await download.path(), "utf8")]).toEqual(["north.yaml", second]);
    expect(await server.get("/api/machines/north/file")).toMatchObject({ text: second });

    await press("Versions");
    await expect
      .poll(() => page.getByRole("list", { name: "Versions" }).textContent())
      .toMatch(/by local− +rods: 2\+ +rods: 3/);
    await press("Edit from this");
    await press("Save");
    await expect.poll(() => server.get("/api/machines/north/file")).toMatchObject({ text: first, version: 3 });
    await press("Retire");
    await press("Retire", dialog);
    await page.getByRole("link", { name: "north", exact: true }).click();
    await page.getByText("north is retired").waitFor();
    await press("Save");
    await page.getByText("Saved as version 3.").waitFor();

    await page.goto(`${server.url}/users/`);
    await press("Make the first admin");
    await field("Name").fill("admin");
    for (const label of ["New password", "New password again"])
      await page.getByLabel(label, { exact: true }).fill(PASSWORD);
    await press("Make admin");
    await page.getByText("this browser").waitFor();

    // A screen whose sign-in is ended says so, and comes back to where it was.
    const admin = await signIn(server);
    const [{ signIns }] = await admin.get("/api/users");
    await admin.call("DELETE", `/api/sign-ins/${signIns.find(({ isOwn }) => !isOwn).id}`);
    await page.getByText("This screen was signed out").waitFor();
    expect(await seriousFindings(page)).toEqual([]);
    await field("Name").fill("Admin");
    await page.getByLabel("Password").fill(PASSWORD);
    await press("Sign in");
    await page.getByRole("heading", { name: "Users" }).waitFor();

    writeFileSync(join(server.machines, "saw.yaml"), SAW);
    await expect.poll(() => admin.get("/api/machines/saw/file")).toMatchObject({ readOnly: true });
    await page.goto(`${server.url}/setup/?id=saw`);
    await page.getByText("Read-only: this machine comes from a file").waitFor();
    expect([await field("Diameter").isDisabled(), await page.getByRole("button", { name: "Save" }).count()]).toEqual([
      true,
      0,
    ]);
    expect(faults).toEqual([]);
  });
});
