import type { Sample } from "../machines/channels";
import { counted, showDuration } from "../../shared/display";
import { SECOND, type Micros } from "../../lib/time";
import type { LiveChannels } from "./live-channels";
import type { Notices } from "./notices";

/** Samples that are older than the live ones: stragglers, or the sign of a clock that lags or was set back. */
export class LateSamples {
  /** The last late sample, if nothing live has come since. */
  private previous: Sample | undefined;
  private unjudged = 0;

  constructor(private readonly notices: Notices) {}

  liveSampleCame({ time, values }: Sample, arrival: Micros, channels: LiveChannels): void {
    this.previous = undefined;
    const behind = channels.time - time;
    if (channels.newest === undefined || behind <= channels.staleAfter) return;
    // Such a channel keeps coming and is stale all the same, which would puzzle anyone who checks its sensor.
    const text =
      `The times of ${Object.keys(values).join(" and ")} are ${showDuration(behind / SECOND)} behind this machine's ` +
      "other channels, which counts as stale. Set the senders' clocks alike.";
    this.notices.post(text, arrival, "skew");
  }

  /** Once the live data is stale and only older, advancing times arrive, gives the samples to start again from. */
  take(sample: Sample, arrival: Micros, channels: LiveChannels): Sample[] | undefined {
    const behind = channels.time - sample.time;
    // A repeat, or a clock that will have caught up before anything is stale.
    if (behind <= channels.staleAfter) return undefined;

    const { previous, notices } = this;
    this.previous = sample;
    const isAdvancing = previous !== undefined && sample.time > previous.time;
    const isLiveDataStale = Object.keys(sample.values).every((name) => channels.isStale(name, arrival));
    if (isAdvancing && isLiveDataStale) {
      const text =
        `This machine's time went back by ${showDuration(behind / SECOND)}, as it does in a second replay. ` +
        "The new data is shown and judged; the trends of that stretch mix it with the old.";
      notices.post(text, arrival, "set back");
      return [previous, sample];
    }

    // The first of a run may yet turn out to be the start of a new clock.
    if (previous === undefined && isLiveDataStale) return undefined;
    this.unjudged = notices.isShowing("unjudged", arrival) ? this.unjudged + 1 : 1;
    const text =
      `${counted(this.unjudged, "sample")} came with times older than the live data: stored, but not judged. ` +
      "To replay a recording again, wait until the machine shows no data, or use replay --as.";
    notices.post(text, arrival, "unjudged");
    return undefined;
  }
}
