import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { readMachineFile } from "../../server/inputs/machine-files/file";
import { MachineFolder } from "../../server/inputs/machine-files/folder";
import { InputError } from "../../server/lib/errors";
import { machineOf, PUMP, RIG, SAW } from "../support/machines";
import { scratchFile, scratchFolder } from "../support/scratch";

describe("a machine file", () => {
  test("is SI inside, with the documented defaults", () => {
    expect(machineOf(RIG)).toMatchObject({
      maxFeed: 400e3,
      alarms: { raiseAfter: 2e6, clearAfter: 5e6, deadband: 0.02, staleAfter: 10e6 },
      string: { youngsModulus: 200e9, poisson: 0.3, head: "pinned", excitationOrders: [3], pulsation: { share: 0.1 } },
    });
    expect(machineOf(SAW).blade).toMatchObject({ youngsModulus: 210e9, poisson: 0.27, assumedRimRise: 10 });
  });

  test.each(
    [
      [RIG, "112 mm", "215 mm", "machine.yaml:7: string.rod.innerDiameter: the bore must be narrower"],
      [RIG, "8 m", "8", 'machine.yaml:7: string.rod.length: 8 needs a unit, such as "8 m"'],
      [RIG, "215 mm", "215 m", "machine.yaml:7: string.rod.outerDiameter: must be between 5 mm and 2000 mm"],
      [RIG, "400 kN", "400 rpm", 'machine.yaml:5: maxFeed: "rpm" is not a unit of force'],
      [RIG, "selfWeight", "selfweigth", "machine.yaml:10: string.selfweigth: unknown key; did you mean selfWeight?"],
      [RIG, "rods: 2", "rods: 2001", "machine.yaml:8: string.rods: must be a whole number from 1 to 2000"],
      [RIG, "rods: 2", "holeDiameter: 200 mm", "string.holeDiameter: the hole is narrower than the string"],
      [RIG, "rods: 2", "head: welded", "machine.yaml:8: string.head: must be pinned or clamped"],
      [RIG, "maxSpeed: 150 rpm\n", "", "maxSpeed: is missing"],
      [RIG, "kind: drill", "kind: lathe", "machine.yaml:3: kind: must be one of drill, saw, generic"],
      [RIG, "id: rig", "id: pit/rig", "machine.yaml:1: id: must be up to 64 letters"],
      [RIG, "rods: 2", "rods: 2\n  rods: 3", "machine.yaml:9: Map keys must be unique"],
      [RIG, "kind: drill", "---\nkind: drill", "a file holds one machine"],
      [SAW, "200 mm", "900 mm", "machine.yaml:6: blade.collarDiameter: the collar must be narrower"],
      [
        SAW,
        "4.5 mm",
        "4.5 mm\n  tapTest: { 9: 50 Hz }",
        "machine.yaml:8: blade.tapTest.9: must be a number of nodal diameters",
      ],
      [PUMP, "oilPressure", "Speed", "channels.Speed: is a name that whirlwatch already uses"],
    ].map(([text, from, to, error]) => ({ text: text.replace(from, to), error })),
  )("is refused with $error", ({ text, error }) => {
    expect(() => machineOf(text)).toThrow(error);
  });

  test.each(["utf8", "utf16le", "utf16be", "win1252"])("reads the same from Windows in %s", async (encoding) => {
    const text = `${RIG}  inclination: 15°\n`.replace("Test rig", "Foreuse numéro 2");
    const path = scratchFile("rig.yaml", iconv.encode(text.replaceAll("\n", "\r\n"), encoding, { addBOM: true }));
    expect((await readMachineFile(path)).machine).toEqual(machineOf(text));
  });

  test("is at most 256 KiB", async () => {
    await expect(readMachineFile(scratchFile("rig.yaml", RIG + "#".repeat(256 * 1024)))).rejects.toThrow(
      "at most 256 KiB",
    );
  });

  test("gives a machine or an error with the file's name, however it is mangled", () => {
    const scraps = fc.constantFrom(
      "",
      ":",
      "\n",
      "[",
      "{",
      "&a ",
      "*a",
      "!!x ",
      "- ",
      "null",
      "1e999",
      "__proto__: ",
      "\t",
      '"',
    );
    fc.assert(
      fc.property(fc.constantFrom(RIG, SAW, PUMP), fc.nat(220), fc.nat(12), scraps, (text, start, length, scrap) => {
        let outcome;
        try {
          outcome = typeof machineOf(text.slice(0, start) + scrap + text.slice(start + length)).id === "string";
        } catch (error) {
          outcome = error instanceof InputError && error.message.startsWith("machine.yaml");
        }
        expect(outcome).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });
});

describe("a folder of machine files", () => {
  const scanned = async (files) => {
    const path = scratchFolder(files);
    const folder = new MachineFolder(path);
    const scan = async () => {
      const { files, problems } = await folder.scan();
      return { ids: files.map(({ machine }) => machine.id), problems };
    };
    return { at: (name) => join(path, name), scan, first: await scan() };
  };

  test("keeps the last good version of a file that is broken in an edit", async () => {
    const { at, scan } = await scanned({ "rig.yaml": RIG, "notes.txt": "", ".rig.yaml": "" });
    writeFileSync(at("rig.yaml"), RIG.replace("8 m", "8"));
    expect(await scan()).toEqual({ ids: ["rig"], problems: [expect.stringContaining("needs a unit")] });
  });

  test("names both files that share an id", async () => {
    const { first } = await scanned({ "a.yaml": RIG, "b.yml": RIG });
    expect(first.problems).toEqual([expect.stringMatching(/b\.yml: id: rig is already the id of .*a\.yaml/)]);
  });

  test("follows a rename, and lets a machine outlive its file by one scan", async () => {
    const { at, scan } = await scanned({ "a.yaml": RIG });
    renameSync(at("a.yaml"), at("b.yaml"));
    expect(await scan()).toEqual({ ids: ["rig"], problems: [] });
    rmSync(at("b.yaml"));
    expect([(await scan()).ids, (await scan()).ids]).toEqual([["rig"], []]);
  });
});
