"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { Suspense, type ReactNode } from "react";
import { incidentOf } from "../../../server/shared/alarm-standing";
import { Missing } from "../../frame/missing";
import { useLive } from "../../live/provider";
import { request } from "../../live/request";
import { useMachine } from "../../live/use-machine";
import { incidentsOf } from "../incidents";
import { SuppressionList } from "../suppression-list";
import { useAlarmChanges } from "../use-alarm-changes";
import { ChangeList } from "./change-list";
import { Explanation } from "./explanation";
import { TrendAround } from "./trend-around";

export default function AlarmPage(): ReactNode {
  // A static page has no query until it reaches the browser.
  return (
    <Suspense>
      <ChosenAlarm />
    </Suspense>
  );
}

function ChosenAlarm(): ReactNode {
  const id = useSearchParams().get("id") ?? "";
  return <AlarmDetail key={id} id={id} />;
}

function AlarmDetail({ id }: { id: string }): ReactNode {
  const { alarms, suppressions, status } = useLive();
  const { data, error } = useQuery({
    queryKey: ["alarm", id, useAlarmChanges()],
    queryFn: () => request("GET /api/alarms/{id}", { path: { id } }),
    placeholderData: keepPreviousData,
  });
  const alarm = alarms.find((open) => open.id === id) ?? data;
  const machine = useMachine(alarm?.machine);
  if (!alarm) return error && <Missing>This alarm cannot be shown: {error.message}.</Missing>;
  if (!status) return null;

  const others = alarms.filter((other) => other.id !== id && incidentOf(other) === incidentOf(alarm));
  const [incident = [alarm]] = incidentsOf([alarm, ...others]);
  const covering = suppressions.filter(
    ({ machine, rule }) => machine === alarm.machine && (rule ?? alarm.rule) === alarm.rule,
  );

  return (
    <>
      <Explanation incident={incident} />
      <SuppressionList suppressions={covering} />
      {machine && <TrendAround alarm={alarm} machine={machine} now={status.time} />}
      <ChangeList alarm={id} />
    </>
  );
}
