import { useMay } from "../access/use-may";
import { useIsReplay } from "../live/replay-context";

/** A replay's alarms are not the plant's, and nobody acts on them. */
export function useMayOperate(): boolean {
  const isReplay = useIsReplay();
  return useMay("operator") && !isReplay;
}
