import AxeBuilder from "@axe-core/playwright";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { findProgram } from "./needs";

/** A page in the system's Chromium. `faults` gathers its script errors and any request that leaves the server. */
export async function openPage(url) {
  const browser = await chromium.launch({ executablePath: findProgram("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => request.url().startsWith(new URL(url).origin) || faults.push(request.url()));
  await page.goto(url);
  return { page, faults };
}

/** As an operator does it, from the menu. */
export async function chooseUsUnits(page) {
  await page.getByRole("button", { name: "Menu" }).click();
  await page.getByRole("button", { name: "US", exact: true }).click();
  await page.keyboard.press("Escape");
}

/** What axe finds serious or critical on the page as it stands. */
export async function seriousFindings(page) {
  // The pages have no frames, so axe needs no second tab to join results in.
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  return (await axe.analyze()).violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
