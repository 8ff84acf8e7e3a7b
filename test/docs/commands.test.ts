import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { rolled, tapped } from "../calibration/taps";
import { machineOf, SAW } from "../support/machines";
import { blocksOf, commandsOf } from "../support/manual";
import { needs } from "../support/needs";
import { launch } from "../support/processes";
import { wavOf } from "../support/recordings";
import { scratchFolder } from "../support/scratch";
import { clientOf } from "../support/server";
import { housing } from "../support/waveforms";

needs("mosquitto_pub", "curl");

/** The commands as a reader types them, but that they find the test's server, and do not wait in real time. */
const PRELUDE = `
  npx() { "$@"; }
  whirlwatch() {
    case $1 in simulate | replay) set -- "$@" --broker "$BROKER" --pace 1000 ;; esac
    exec "${process.execPath}" "${resolve("dist/whirlwatch.js")}" "$@"
  }
  mosquitto_pub() { command mosquitto_pub -h 127.0.0.1 -p "\${BROKER##*:}" "$@"; }
  curl() { command curl --fail --silent --noproxy '*' "\${1/#http:\\/\\/127.0.0.1:3000/$DASHBOARD}"; }`;

/** A shell in a folder that has the examples, and these files of the reader's own. */
function terminal(files) {
  const folder = scratchFolder(files);
  symlinkSync(resolve("examples"), join(folder, "examples"));
  let server;
  const start = (line) => {
    const env = { WHIRLWATCH_PORT: "0", WHIRLWATCH_MQTT_PORT: "0", BROKER: server?.broker, DASHBOARD: server?.url };
    return launch("bash", ["-ec", `${PRELUDE}\ncd "${folder}"\n${line}`], env);
  };
  return {
    folder,
    server: () => server,
    async follow(page) {
      // Installing and testing are what has led here.
      const lines = commandsOf(page).filter((line) => !line.startsWith("npm "));
      expect(lines).not.toEqual([]);
      for (const line of lines) {
        if (line.includes("whirlwatch serve")) {
          await server?.stop();
          server = await clientOf(start(line));
        } else {
          const { exited, output } = start(line);
          expect(await exited, `${line}\n${output.stdout}${output.stderr}`).toBe(0);
        }
      }
    },
  };
}

test("the README leads from a machine file to its alarm, and other pages to its history and a backup", async () => {
  const { folder, follow, server } = terminal();
  mkdirSync(join(folder, "machines"));
  writeFileSync(join(folder, "machines/rig-1.yaml"), blocksOf("README.md", "yaml")[0]);
  await follow("README.md");
  await expect
    .poll(() => server().alarms("critical-speed"))
    .toMatchObject([{ machine: "rig-1", message: expect.stringContaining("at the critical speed of 95 rpm") }]);
  await follow("docs/api.md");
  await follow("docs/storage.md");
});

const { first, others } = rolled(machineOf(SAW).blade, { along: 0.4, gain: 0.4 });
const OWN_FILES = {
  "saw.yaml": SAW,
  "tap.wav": tapped([...first, ...others]),
  "motor.wav": wavOf(
    [...housing()(2, { rpm: 1797 })].map((value) => [value / 9.81]),
    { rate: 12_000 },
  ),
};

// The commands of the other pages need root, Docker or a plant's own hosts. `pages.test.ts` checks their flags.
test.each(["calibration", "checks", "machine-files", "monitoring", "vibration"])("the commands of %s.md run", (name) =>
  terminal(OWN_FILES).follow(`docs/${name}.md`),
);
