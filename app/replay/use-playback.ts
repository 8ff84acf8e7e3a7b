import { useCallback, useEffect, useState } from "react";
import type { TimeRange } from "../history/time-range";

const TICK_MS = 100;
/** A hidden tab's timers nearly stop, and the replay should not leap ahead when they wake. */
const LONGEST_TICK_MS = 2000;

export interface Playback {
  /** Whole epoch milliseconds. */
  position: number;
  isPlaying: boolean;
  pace: number;
  seek: (position: number) => void;
  /** Seeks, and pauses. */
  stopAt: (position: number) => void;
  play: () => void;
  pause: () => void;
  setPace: (pace: number) => void;
}

/** A clock that runs from `from` to `to`. It starts paused. */
export function usePlayback({ from, to }: TimeRange): Playback {
  const [position, setPosition] = useState(from);
  const [isStarted, setStarted] = useState(false);
  const [pace, setPace] = useState(1);
  const isPlaying = isStarted && position < to;

  useEffect(() => {
    if (!isPlaying) return;
    let last = performance.now();
    const timer = window.setInterval(() => {
      const elapsed = Math.min(performance.now() - last, LONGEST_TICK_MS);
      last = performance.now();
      setPosition((before) => Math.min(to, before + elapsed * pace));
    }, TICK_MS);
    return () => window.clearInterval(timer);
  }, [isPlaying, pace, to]);

  const stopAt = useCallback(
    (next: number) => {
      setStarted(false);
      setPosition(Math.min(to, Math.max(from, next)));
    },
    [from, to],
  );

  return {
    stopAt,
    position: Math.floor(position),
    isPlaying,
    pace,
    setPace,
    seek(next) {
      stopAt(next);
      setStarted(isPlaying);
    },
    play() {
      if (position >= to) setPosition(from);
      setStarted(true);
    },
    pause: () => setStarted(false),
  };
}
