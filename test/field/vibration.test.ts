import { expect, test } from "vitest";
import { near } from "../support/near";
import { skipBecause } from "../support/needs";
import { whirlwatch } from "../support/processes";
import { scratchFolder } from "../support/scratch";
import { serve } from "../support/server";
import { MOTOR, partsNamedIn } from "../support/waveforms";

// Records of the Case Western Reserve University Bearing Data Center, with its labels. They are not part of the project.
const FOLDER = process.env.WHIRLWATCH_FIELD_DATA;
if (!FOLDER) skipBecause("WHIRLWATCH_FIELD_DATA does not name a folder of field recordings");

const RECORDS = [
  { name: "healthy", rpm: 1796, rmsG: 0.074, named: [] },
  { name: "inner-race", rpm: 1797, rmsG: 0.291, named: [["innerRace"]] },
  { name: "outer-race", rpm: 1773, rmsG: 0.592, named: [["outerRace"]] },
  { name: "ball-faint", rpm: 1796, rmsG: 0.139, named: [] },
];

test("each record is named rightly by check, and alike through MQTT", async () => {
  const files = RECORDS.map(({ name }) => [`${name}.yaml`, MOTOR.replace("id: motor", `id: ${name}`)]);
  const machines = scratchFolder(Object.fromEntries(files));
  const server = await serve({ machines });

  for (const { name, rpm, rmsG, named } of RECORDS) {
    const record = [
      `${FOLDER}/vibration/${name}.wav`,
      "--machine",
      `${machines}/${name}.yaml`,
      "--speed",
      `${rpm} rpm`,
    ];
    const [checked] = await Promise.all([
      whirlwatch("check", ...record, "--json"),
      whirlwatch("replay", ...record, "--broker", server.broker, "--pace", "100"),
    ]);
    const { alarms } = JSON.parse(checked.stdout);
    expect(alarms.map(partsNamedIn), name).toEqual(named);

    await expect
      .poll(() => server.stored(name, "accelerationRms"), { timeout: 60_000 })
      .toMatchObject({ count: 5, mean: near(rmsG * 9.80665, 0.03) });
    const live = (await server.alarms("bearing")).filter(({ machine }) => machine === name);
    expect(live.map(({ message }) => message)).toEqual(alarms.map(({ message }) => message));
  }
});
