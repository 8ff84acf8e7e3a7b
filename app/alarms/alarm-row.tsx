import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { AlarmJson } from "../../server/alarms/json";
import { showDuration } from "../../server/machines/display";
import { PriorityBadge } from "../frame/severity";
import { secondsBetween, showDay, showSecond } from "../frame/time";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { machinePath } from "../machine/situation";
import { isUnseen } from "./unseen";

export function AlarmRow({ alarm, showsMachine }: { alarm: AlarmJson; showsMachine: boolean }): ReactNode {
  const { id, machine, rule, raisedAt, clearedAt } = alarm;
  const { name = machine, conditions = [] } = useLive().machines.find((view) => view.id === machine) ?? {};
  const isOver = clearedAt !== null;
  // Advice from an hour ago may now lead into a zone, so the present words come first.
  const present = isOver ? undefined : conditions.find((condition) => condition.rule === rule);
  const title = rule.charAt(0).toUpperCase() + rule.slice(1).replaceAll("-", " ");

  return (
    <li className="grid items-start gap-x-4 gap-y-2 px-4 py-3 sm:grid-cols-[6rem_1fr_9rem]">
      <div>
        <PriorityBadge priority={isOver ? alarm.peakPriority : alarm.priority} isOver={isOver} />
      </div>
      <div>
        <p className="flex flex-wrap items-baseline gap-x-3">
          {showsMachine && (
            <Link href={machinePath(machine)} className="font-semibold underline decoration-line underline-offset-4">
              {name}
            </Link>
          )}
          <span className="font-semibold">{title}</span>
          <span className="text-sm text-muted">
            {showDay(raisedAt)} {showSecond(raisedAt)} ·{" "}
            {isOver ? `over after ${showDuration(secondsBetween(raisedAt, clearedAt))}` : "active"}
            {!isOver && alarm.priority !== alarm.peakPriority && `, was ${alarm.peakPriority}`}
          </span>
        </p>
        {present && (
          <p className="text-sm">
            Now: {present.message} <strong className="font-semibold">{present.advice}</strong>
          </p>
        )}
        <p className={`text-sm ${present ? "text-muted" : ""}`}>
          {!isOver && (alarm.peakPriority === "high" ? "When it became high: " : "When raised: ")}
          {alarm.message} {!isOver && !present && alarm.advice}
        </p>
      </div>
      <div className="text-sm text-muted sm:text-right">
        {alarm.acknowledgedAt !== null && `Acknowledged ${showSecond(alarm.acknowledgedAt)}`}
        {isUnseen(alarm) && <Acknowledge id={id} />}
      </div>
    </li>
  );
}

function Acknowledge({ id }: { id: string }): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: () => request(`/api/alarms/${encodeURIComponent(id)}/acknowledge`, "POST"),
  });
  return (
    <>
      <button
        type="button"
        disabled={isPending}
        onClick={() => mutate()}
        className="min-h-11 cursor-pointer rounded bg-ink px-4 font-semibold text-white hover:bg-muted disabled:opacity-50"
      >
        Acknowledge
      </button>
      {error && <p className="mt-1 text-high">Not acknowledged: {error.message}.</p>}
    </>
  );
}
