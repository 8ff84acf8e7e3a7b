import type { Priority } from "../../server/core/alarms/alarm";
import type { AlarmJson, SuppressionJson } from "../../server/core/alarms/json";
import { request } from "../live/request";

const idsOf = (alarms: AlarmJson[]): string[] => alarms.map(({ id }) => id);
const machineRoute = (id: string): string => `/api/machines/${encodeURIComponent(id)}`;

export const acknowledge = (alarms: AlarmJson[], comment?: string): Promise<unknown> =>
  request("/api/alarms/acknowledge", "POST", { ids: idsOf(alarms), comment });

export const shelve = (
  alarms: AlarmJson[],
  shelf: { minutes: number; reason: string; priority: Priority },
): Promise<unknown> => request("/api/alarms/shelve", "POST", { ids: idsOf(alarms), ...shelf });

export const takeOutOfService = (machine: string, reason: string): Promise<unknown> =>
  request(`${machineRoute(machine)}/out-of-service`, "PUT", { reason });

export const endSuppression = ({ machine, rule }: SuppressionJson): Promise<unknown> =>
  request(
    `${machineRoute(machine)}/${rule === null ? "out-of-service" : `shelves/${encodeURIComponent(rule)}`}`,
    "DELETE",
  );
