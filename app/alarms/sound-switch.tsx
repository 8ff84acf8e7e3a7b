import { useEffect, useSyncExternalStore, type ReactNode } from "react";
import type { Priority } from "../../server/shared/alarm-standing";
import { Button } from "../controls/button";
import { usePreference } from "../preferences/use-preference";
import { allowSound, chime, isSoundAllowed, onSoundAllowed, sound } from "./sound";

/** Sounds while there is a `priority` to sound for, if this browser has chosen that. */
export function SoundSwitch({ priority }: { priority: Priority | undefined }): ReactNode {
  const [choice, choose] = usePreference("sound", ["off", "on"]);
  const isOn = choice === "on";
  const isBlocked = !useSyncExternalStore(onSoundAllowed, isSoundAllowed, () => false) && isOn;

  useEffect(() => (isOn && priority && !isBlocked ? sound(priority) : undefined), [isOn, priority, isBlocked]);
  useEffect(() => {
    if (!isBlocked) return;
    allowSound();
    // On the way up, so that a tap on the button itself is seen to be one that allows.
    for (const event of ["click", "keyup"]) window.addEventListener(event, allowSound);
    return () => {
      for (const event of ["click", "keyup"]) window.removeEventListener(event, allowSound);
    };
  }, [isBlocked]);

  function press(): void {
    if (isOn && !isBlocked) return choose("off");
    choose("on");
    allowSound();
    if (!priority) chime("medium");
  }

  return (
    <Button aria-pressed={isOn} look={isBlocked ? "danger" : "plain"} onClick={press} className="max-lg:px-3">
      <svg viewBox="0 0 20 20" className="size-5 shrink-0 fill-none stroke-current stroke-[1.5]" aria-hidden>
        <path d="M2 7.5h3L10 3.5v13l-5-4H2z" className="fill-current" />
        <path d={isOn && !isBlocked ? "M12.5 7a4 4 0 010 6M15 4.5a7.5 7.5 0 010 11" : "M13 7.5l5 5m0-5l-5 5"} />
      </svg>
      <span className={isBlocked ? "max-sm:sr-only" : "max-lg:sr-only"}>
        {isBlocked ? "Tap for sound" : `Sound ${choice}`}
      </span>
    </Button>
  );
}
