import type { MachineView } from "../../server/shared/api/types";

const collator = new Intl.Collator(undefined, { numeric: true });

/** "Rig 9" comes before "Rig 10". */
export const byName = (a: MachineView, b: MachineView): number => collator.compare(a.name, b.name);

/** Groups by name, and last the machines that are in none. Each keeps its order. */
export function byGroup(machines: MachineView[]): [group: string | null, machines: MachineView[]][] {
  const names = [...new Set(machines.flatMap(({ group }) => group ?? []))].sort((a, b) => collator.compare(a, b));
  return [...names, null].flatMap((name) => {
    const members = machines.filter(({ group }) => group === name);
    return members.length > 0 ? [[name, members]] : [];
  });
}

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether each word is somewhere in its name, id, group or kind, whatever the case and accents. */
export function matches({ name, id, group, kind }: MachineView, search: string): boolean {
  const text = plain([name, id, group, kind].join(" "));
  return plain(search)
    .split(/\s+/)
    .every((word) => text.includes(word));
}
