"use client";

import type { ReactNode } from "react";
import { useLive } from "../live/provider";
import { AcknowledgeWithComment } from "./acknowledge-dialog";
import { OpenAlarms } from "./open-alarms";
import { PastAlarms } from "./past-alarms";

export default function AlarmsPage(): ReactNode {
  const { alarms, status } = useLive();
  if (!status) return null;
  return (
    <>
      <div className="flex min-h-11 flex-wrap items-center justify-between gap-2">
        <h1 className="page-title">Alarms</h1>
        <AcknowledgeWithComment alarms={alarms} label="Acknowledge several…" />
      </div>
      <OpenAlarms />
      <PastAlarms limit={200} />
    </>
  );
}
