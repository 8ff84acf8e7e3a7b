import type { Priority } from "../../server/shared/alarm-standing";

/** The two differ in rhythm as well as in pitch, for ears under defenders. */
const CHIMES: Record<Priority, { hertz: number; beeps: number; everyMs: number }> = {
  high: { hertz: 988, beeps: 4, everyMs: 2500 },
  medium: { hertz: 587, beeps: 2, everyMs: 8000 },
};
const BEEP_SECONDS = 0.2;

let context: AudioContext | undefined;
const listeners = new Set<() => void>();

/** A browser plays nothing until someone has touched the page, which a reload undoes. */
export function allowSound(): void {
  if (!context) {
    context = new AudioContext();
    context.onstatechange = () => listeners.forEach((listener) => listener());
  }
  void context.resume();
}

export const isSoundAllowed = (): boolean => context?.state === "running";

export function onSoundAllowed(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function chime(priority: Priority): void {
  if (!context) return;
  const { hertz, beeps } = CHIMES[priority];
  const [tone, volume] = [
    new OscillatorNode(context, { type: "triangle", frequency: hertz }),
    new GainNode(context, { gain: 0 }),
  ];
  tone.connect(volume).connect(context.destination);
  const start = context.currentTime;
  for (let beep = 0; beep < beeps; beep++) {
    volume.gain.setTargetAtTime(0.6, start + beep * BEEP_SECONDS, 0.005);
    volume.gain.setTargetAtTime(0, start + (beep + 0.6) * BEEP_SECONDS, 0.01);
  }
  tone.start(start);
  tone.stop(start + beeps * BEEP_SECONDS);
}

/** Chimes until the function that it gives is called. */
export function sound(priority: Priority): () => void {
  chime(priority);
  const timer = window.setInterval(() => chime(priority), CHIMES[priority].everyMs);
  return () => window.clearInterval(timer);
}
