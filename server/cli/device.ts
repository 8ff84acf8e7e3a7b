import { describeRights, deviceRights } from "../access/devices";
import { plainName } from "../access/names";
import { auditCommand, COMMAND_LINE, readArgument, withAccounts } from "./accounts";
import type { Flags } from "./setting";
import { aligned } from "./text";

export function addDevice(given: string, flags: Flags): Promise<void> {
  const name = readArgument("name", plainName, given);
  const rights = {
    machines: readArgument("--machine", deviceRights.shape.machines, flags.machine),
    topics: readArgument("--topic", deviceRights.shape.topics, flags.topic),
  };
  return withAccounts(
    flags,
    async (accounts) => {
      const password = await accounts.devices.add(name, rights, COMMAND_LINE);
      await auditCommand(accounts, "Add a device", `device add ${name}`, `${name}, for ${describeRights(rights)}`);
      // The password stands alone on stdout, for a script to take.
      console.error(`Added ${name}, which is its MQTT user name. Its password is shown only now:`);
      console.log(password);
    },
    { mayCreate: true },
  );
}

export function removeDevice(name: string, flags: Flags): Promise<void> {
  return withAccounts(flags, async (accounts) => {
    await accounts.devices.remove(name);
    await auditCommand(accounts, "Remove a device", `device remove ${name}`);
    console.log(`Removed ${name}`);
  });
}

export function listDevices(flags: Flags): Promise<void> {
  return withAccounts(flags, async ({ devices }) => {
    const rows = (await devices.list()).map((device) => [device.name, describeRights(device)]);
    console.log(rows.length === 0 ? "No devices" : aligned([["name", "machines and topics"], ...rows]));
  });
}
