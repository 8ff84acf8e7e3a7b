import type { Priority } from "../../server/shared/alarm-standing";
import type { AlarmJson, SuppressionJson } from "../../server/shared/api/types";
import { request } from "../live/request";

const idsOf = (alarms: AlarmJson[]): string[] => alarms.map(({ id }) => id);

export const acknowledge = (alarms: AlarmJson[], comment?: string): Promise<unknown> =>
  request("POST /api/alarms/acknowledge", { body: { ids: idsOf(alarms), comment } });

export const shelve = (
  alarms: AlarmJson[],
  shelf: { minutes: number; reason: string; priority: Priority },
): Promise<unknown> => request("POST /api/alarms/shelve", { body: { ids: idsOf(alarms), ...shelf } });

export const takeOutOfService = (machine: string, reason: string): Promise<unknown> =>
  request("PUT /api/machines/{id}/out-of-service", { path: { id: machine }, body: { reason } });

export const endSuppression = ({ machine, rule }: SuppressionJson): Promise<unknown> =>
  rule === null
    ? request("DELETE /api/machines/{id}/out-of-service", { path: { id: machine } })
    : request("DELETE /api/machines/{id}/shelves/{rule}", { path: { id: machine, rule } });
