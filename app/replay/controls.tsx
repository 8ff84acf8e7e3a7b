import Link from "next/link";
import type { KeyboardEvent, ReactNode } from "react";
import type { FrameJson, ReplayJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { showMoment } from "../frame/time";
import { AlarmMarks } from "../history/alarm-marks";
import type { TimeRange } from "../history/time-range";
import type { Playback } from "./use-playback";

const PACES = [0.25, 0.5, 1, 2, 5, 10, 30, 100, 300, 1000];
const ARROWS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const ARROW_STEPS = 200;

interface Props {
  replay: ReplayJson;
  range: TimeRange;
  playback: Playback;
  frame: FrameJson | undefined;
}

/** It stays in view, so that no part of the page can be taken for live. */
export function Controls({ replay, range, playback, frame }: Props): ReactNode {
  const { position, isPlaying, pace, seek, stopAt, play, pause, setPace } = playback;
  const nextAlarm = replay.alarms.findLast(({ raisedAt }) => Date.parse(raisedAt) > position);
  const jump = (label: string, time: string | null | undefined): ReactNode => (
    // Not `disabled`, which would drop the keyboard's focus at either end.
    <Button
      aria-disabled={!time}
      className="px-2 sm:px-3 aria-disabled:opacity-50"
      onClick={() => time && stopAt(Date.parse(time))}
    >
      {label}
    </Button>
  );

  /** The slider's own step is a millisecond. */
  function onKeyDown(event: KeyboardEvent): void {
    const direction = ARROWS[event.key];
    if (direction === undefined) return;
    event.preventDefault();
    seek(position + (direction * (range.to - range.from)) / ARROW_STEPS);
  }

  return (
    <section
      aria-label="Replay"
      data-replay
      className="sticky bottom-0 z-10 overflow-hidden rounded-t-lg border-2 border-blind bg-panel shadow-xl"
    >
      <p className="flex items-center gap-x-3 bg-blind px-3 py-1 whitespace-nowrap text-panel">
        <strong className="font-bold tracking-wide uppercase">Replay, not live</strong>
        <span className="truncate text-sm">{replay.fileName ?? "Stored history"}</span>
        <Link href="/replay/" className="ml-auto text-sm underline outline-panel">
          Leave
        </Link>
      </p>
      <div className="flex flex-wrap items-center gap-1 p-2 sm:gap-x-2 sm:px-3">
        <Button look="primary" className="w-16 sm:w-20" onClick={isPlaying ? pause : play}>
          {isPlaying ? "Pause" : "Play"}
        </Button>
        {jump("Step back", frame?.previous)}
        {jump("Step", frame?.next)}
        {jump("Next alarm", nextAlarm?.raisedAt)}
        <select
          aria-label="Pace"
          value={pace}
          onChange={({ target }) => setPace(Number(target.value))}
          className="input w-24"
        >
          {PACES.map((option) => (
            <option key={option} value={option}>
              {option}×
            </option>
          ))}
        </select>
        <span className="px-1 text-lg font-semibold whitespace-nowrap">{showMoment(position)}</span>
        <div className="min-w-0 grow basis-80">
          <div className="px-2">
            <AlarmMarks alarms={replay.alarms} range={range} now={range.to} />
          </div>
          <input
            type="range"
            aria-label="Position"
            aria-valuetext={showMoment(position)}
            min={0}
            max={range.to - range.from}
            value={position - range.from}
            onChange={({ target }) => seek(range.from + target.valueAsNumber)}
            onKeyDown={onKeyDown}
            className="block h-7 w-full cursor-pointer accent-ink"
          />
        </div>
      </div>
    </section>
  );
}
