import { showBytes } from "../../../lib/bytes";
import { counted } from "../../display";
import type { Entries } from "../message";

interface Store {
  store: string;
  /** Why it takes no data, if it does not. */
  cause?: string;
}

const mendWords = ({ store, cause }: Required<Store>): string => `Get ${store} to take data again: ${cause}.`;

/** Alarms about the monitor itself. A `cause` is in the words of whatever failed. */
export const SYSTEM = {
  "storage.losing": ({ cause }: { cause: string }) =>
    `Data is not being stored: ${cause}. Alarms go on, and history will have a gap.`,
  "storage.losing.advice": ({ store, cause }: Store) =>
    cause ? mendWords({ store, cause }) : "Make room on the data folder's disk.",
  "storage.filling": ({ share }: { share: number }) =>
    `The journal is over ${100 * share} % full. Once it is full, data is not stored.`,
  "storage.filling.advice": ({ store, cause }: Store) =>
    `${cause ? mendWords({ store, cause }) : `${store} is slower than the data comes.`} --journal-limit gives more time.`,
  "disk.filling"({ freeBytes, bytesPerDay }: { freeBytes: number; bytesPerDay: number }) {
    const days = freeBytes / bytesPerDay;
    const left = days < 2 ? counted(Math.ceil(24 * days), "hour") : counted(Math.ceil(days), "day");
    const forecast = days < 100 ? ` At ${showBytes(bytesPerDay)} a day, it is full within ${left}.` : "";
    return `The data folder's disk has ${showBytes(freeBytes)} free.${forecast} Once it is full, data is not stored.`;
  },
  "disk.advice": "Make room on it, or keep less history, as with --raw-retention.",
  "jobs.failed": ({ cause }: { cause: string }) =>
    `One of the server's repeated jobs has failed: ${cause}. It is being tried again.`,
  "rules.failed": ({ cause }: { cause: string }) =>
    `A rule has failed: ${cause}. It is blind while it fails, and its machine has an alarm that names it.`,
  "jobs.advice": "The log says where it failed. If it goes on, restart the server and report the fault.",
  "notifications.failing": ({ targets }: { targets: { name: string; cause: string }[] }) =>
    `Notifications are not reaching ${targets.map(({ name, cause }) => `“${name}” (${cause})`).join(" or ")}.`,
  "notifications.advice":
    "Tell those who rely on them. An admin can mend the target on the Notifications page, and send a test.",
} satisfies Entries;
