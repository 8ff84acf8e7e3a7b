import { SECOND } from "../../lib/time";
import { messageOf } from "../../shared/messages/catalogue";
import type { LiveChannels } from "./live-channels";
import type { Notices } from "./notices";
import type { Row } from "./row";

/** Samples that are older than the live ones: stragglers, or the sign of a clock that lags or was set back. */
export class LateSamples {
  /** The last late sample, if nothing live has come since. */
  private previous: Row | undefined;
  private unjudged = 0;

  constructor(private readonly notices: Notices) {}

  liveRowCame(row: Row, channels: LiveChannels): void {
    this.previous = undefined;
    const behind = channels.time - row.time;
    if (channels.newest === undefined || behind <= channels.staleAfter) return;
    // Such a channel keeps coming and is stale all the same, which would puzzle anyone who checks its sensor.
    const notice = messageOf("data.skewed", { channels: Object.keys(row.toSample().values), seconds: behind / SECOND });
    this.notices.post(notice, row.arrival, "skew");
  }

  /** Once the live data is stale and only older, advancing times arrive, gives the rows to start again from. */
  lateRowCame(row: Row, channels: LiveChannels): Row[] | undefined {
    const { arrival } = row;
    const behind = channels.time - row.time;
    // A repeat, or a clock that will have caught up before anything is stale.
    if (behind <= channels.staleAfter) return undefined;

    const { previous, notices } = this;
    const copy = (this.previous = row.copy());
    const isAdvancing = previous !== undefined && row.time > previous.time;
    const isLiveDataStale = copy.channels.every((channel) => channels.isStale(channel, arrival));
    if (isAdvancing && isLiveDataStale) {
      notices.post(messageOf("data.clock-set-back", { seconds: behind / SECOND }), arrival, "set back");
      return [Object.assign(previous, { arrival }), copy];
    }

    // The first of a run may yet turn out to be the start of a new clock.
    if (previous === undefined && isLiveDataStale) return undefined;
    this.unjudged = notices.isShowing("unjudged", arrival) ? this.unjudged + 1 : 1;
    notices.post(messageOf("data.late", { samples: this.unjudged }), arrival, "unjudged");
    return undefined;
  }
}
