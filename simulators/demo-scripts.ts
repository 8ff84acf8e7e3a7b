import type { DrillScript } from "./drill";
import type { SawScript } from "./saw";
import type { Script } from "./script";

/** Cuts of `seconds` at `kilonewtons`, with four idle seconds between them. */
// prettier-ignore
const cuts = (kilonewtons: number, seconds: number): Script =>
  [[0, 0], [1, kilonewtons], [seconds, kilonewtons], [seconds + 1, 0], [seconds + 5, 0]];

// prettier-ignore
export const DEMO_SCRIPTS: Record<string, DrillScript | SawScript> = {
  // The speed holds while more feed brings the critical speed down onto it. The driller slows, then eases the feed.
  "rig-1": {
    rpm: [[0, 97], [75, 97], [80, 78], [115, 78], [120, 97], [420, 97]],
    feedKn: [[0, 110], [5, 110], [45, 285], [95, 285], [110, 110], [250, 125], [330, 100], [420, 110]],
  },
  // Between its first two critical speeds. It stops to lift the bit, and crosses the first too quickly for an alarm.
  "rig-2": {
    rpm: [[0, 115], [150, 120], [200, 120], [203, 0], [230, 0], [233, 115], [300, 115]],
    feedKn: [[0, 130], [90, 150], [190, 140], [198, 0], [235, 0], [245, 120], [300, 130]],
  },
  // A dull blade heats its rim until the critical speed nears the running speed, and then it is left to cool.
  "saw-1": {
    rpm: [[0, 1200], [480, 1200]],
    rimRise: [[0, 15], [70, 29], [110, 31], [170, 13], [300, 8], [400, 11], [480, 15]],
    feedKn: cuts(1.1, 20),
  },
  "saw-2": {
    rpm: [[0, 2700], [120, 2700]],
    rimRise: [[0, 12], [50, 19], [80, 17], [120, 12]],
    feedKn: cuts(0.4, 12),
  },
};
