import type { Sample } from "../machines/channels";
import { SECOND, type Micros } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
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
    const notice = messageOf("data.skewed", { channels: Object.keys(values), seconds: behind / SECOND });
    this.notices.post(notice, arrival, "skew");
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
      notices.post(messageOf("data.clock-set-back", { seconds: behind / SECOND }), arrival, "set back");
      return [previous, sample];
    }

    // The first of a run may yet turn out to be the start of a new clock.
    if (previous === undefined && isLiveDataStale) return undefined;
    this.unjudged = notices.isShowing("unjudged", arrival) ? this.unjudged + 1 : 1;
    notices.post(messageOf("data.late", { samples: this.unjudged }), arrival, "unjudged");
    return undefined;
  }
}
