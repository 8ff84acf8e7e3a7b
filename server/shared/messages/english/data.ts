import { counted, showDuration } from "../../display";
import type { Entries, Message } from "../message";

/** About a machine's data and its sensors. */
export const DATA = {
  /** It names no channel if none has ever arrived. */
  "no-data": ({ channels, seconds }: { channels: string[]; seconds: number }) =>
    `No ${channels.join(" or ") || "data"} for more than ${showDuration(seconds)}, so the limits cannot be watched.`,
  "no-data.advice": "Check the sensor, the gateway and the network. Until then, go by the machine's own gauges.",
  "no-data.no-worker": "Not known, while no worker is heard to watch this machine.",
  "no-data.no-server": "Not known, while the server cannot be reached.",
  "not-judged.waiting": ({ seconds }: { seconds: number }) =>
    `This machine is not being judged: its limits have been waiting to be computed for ${showDuration(seconds)} or more.`,
  "not-judged.failed": ({ why }: { why: Message }, { word }) => `This machine is not being fully judged. ${word(why)}`,
  "not-judged.advice": "Go by the machine's own gauges. If this lasts, tell whoever looks after whirlwatch.",
  "rule.failed": ({ rules, cause }: { rules: string[]; cause: string }) =>
    `A fault in whirlwatch has blinded ${rules.join(", ")}: ${cause}.`,
  "rule.unexplained": ({ rule, cause }: { rule: string; cause: string }) =>
    `The rule ${rule} has found the machine past a limit. A fault in whirlwatch hides the details: ${cause}.`,
  "data.not-arriving": ({ channels }: { channels: string[] }) => `No ${channels.join(" or ")} is arriving.`,
  "data.skewed": ({ channels, seconds }: { channels: string[]; seconds: number }) =>
    `The times of ${channels.join(" and ")} are ${showDuration(seconds)} behind this machine's ` +
    "other channels, which counts as stale. Set the senders' clocks alike.",
  "data.clock-set-back": ({ seconds }: { seconds: number }) =>
    `This machine's time went back by ${showDuration(seconds)}, as it does in a second replay. ` +
    "The new data is shown and judged; the trends of that stretch mix it with the old.",
  "data.clock-unset": "This machine's clock is not set, so the time of arrival is used.",
  "data.clock-ahead": "This machine's clock is ahead, so the time of arrival is used.",
  "data.no-time-zone":
    "This machine's times have no zone, so they are read as UTC. A source's timeZone can name another.",
  "data.late": ({ samples }: { samples: number }) =>
    `${counted(samples, "sample")} came with times older than the live data: stored, but not judged. ` +
    "To replay a recording again, wait until the machine shows no data, or use replay --as.",
  "sensor.out-of-range": ({ label, value, unit }: { label: string; value: number; unit: string }, { show }) =>
    `${label} read ${show(value, unit)}, which cannot be true of this machine, so it was not judged. Check the sensor.`,
  "sensor.frozen": ({ label }: { label: string }) =>
    `${label} has not moved by a digit for minutes, while other values have. Check the sensor: it may be frozen.`,
  "waveform.slow": ({ leastHz }: { leastHz: number }) => `Acceleration is analysed only at ${leastHz} Hz or more.`,
  "waveform.skipped": "Acceleration comes faster than it can be analysed, so some seconds of it are skipped.",
  "waveform.failed": ({ cause }: { cause: string }) => `Acceleration could not be analysed: ${cause}.`,
  "waveform.gaps": "Acceleration misses too many values to be analysed.",
} satisfies Entries;
