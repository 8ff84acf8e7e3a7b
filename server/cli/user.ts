import { resolve } from "node:path";
import { userName } from "../access/names";
import { newPassword } from "../access/passwords";
import { roleSchema } from "../access/roles";
import { auditCommand, readArgument, withAccounts } from "./accounts";
import { askPassword } from "./password-prompt";
import type { Flags } from "./setting";
import { aligned } from "./text";

const readName = (name: string): string => readArgument("name", userName, name);
const readPassword = async (): Promise<string> => readArgument("password", newPassword, await askPassword());

export async function addUser(given: string, flags: Flags): Promise<void> {
  const name = readName(given);
  const asked = readArgument("--role", roleSchema.optional(), flags.role);
  const password = await readPassword();
  await withAccounts(
    flags,
    async (accounts) => {
      const role = asked ?? ((await accounts.users.exist()) ? "viewer" : "admin");
      await accounts.users.add(name, role, password);
      await auditCommand(accounts, "Add a user", `user add ${name}`, `${name}, as ${role}`);
      // A forgotten --data would otherwise leave the real server open, unnoticed.
      console.log(`Added ${name}, as ${role}, to the server whose data is in ${resolve(String(flags.data))}`);
    },
    { mayCreate: true },
  );
}

export function resetPassword(given: string, flags: Flags): Promise<void> {
  return withAccounts(flags, async (accounts) => {
    const { name } = await accounts.users.find(readName(given));
    await accounts.users.setPassword(name, await readPassword());
    await auditCommand(accounts, "Reset a user's password", `user password ${name}`);
    console.log(`${name} has a new password, and is signed out everywhere`);
  });
}

export function changeRole(given: string, givenRole: string, flags: Flags): Promise<void> {
  const [name, role] = [readName(given), readArgument("role", roleSchema, givenRole)];
  return withAccounts(flags, async (accounts) => {
    await accounts.users.setRole(name, role);
    await auditCommand(accounts, "Change a user's role", `user role ${name} ${role}`);
    console.log(`${name} now has the ${role} role`);
  });
}

export function removeUser(given: string, flags: Flags): Promise<void> {
  return withAccounts(flags, async (accounts) => {
    const { name } = await accounts.users.remove(readName(given));
    await auditCommand(accounts, "Remove a user", `user remove ${name}`);
    console.log(`Removed ${name}`);
  });
}

export function listUsers(flags: Flags): Promise<void> {
  return withAccounts(flags, async ({ users }) => {
    const rows = (await users.list()).map(({ name, role }) => [name, role]);
    console.log(rows.length === 0 ? "No users" : aligned([["name", "role"], ...rows]));
  });
}
