"use client";

import type { ReactNode } from "react";
import { useLive } from "../live/provider";
import { AlarmList } from "./alarm-list";
import { mostUrgentFirst } from "./order";
import { PastAlarms } from "./past-alarms";

export default function AlarmsPage(): ReactNode {
  const { alarms, status } = useLive();
  if (!status) return null;
  return (
    <>
      <h1 className="text-2xl font-semibold">Alarms</h1>
      <AlarmList
        title="Open alarms"
        alarms={mostUrgentFirst(alarms)}
        whenEmpty="No alarm is active or waiting for you."
        showsMachine
      />
      <PastAlarms limit={200} />
    </>
  );
}
