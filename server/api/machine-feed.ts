import { z } from "zod";
import type { Overview } from "../core/monitor/overview";
import type { MachineView, Tile } from "../core/monitor/view";
import { mapInTurns } from "../lib/map-in-turns";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import type { Following } from "../shared/api/events";
import type { SummaryChanges } from "../shared/summary";
import { SummaryFeed } from "./summary-feed";

export const ROUNDS_A_SECOND = 4;
/** A page that asks for more than this gets the rest with the next rounds. */
const VIEWS_AT_ONCE = 25;
/** Nobody reads more machines than this closely, so a longer list is sent once a second. */
const MOST_AT_FULL_PACE = 12;

/** Time for another worker to take up the change, and for a screen that was just connecting. */
const ROUNDS_AFTER_EDIT = 3 * ROUNDS_A_SECOND;

export const followingSchema = z.object({
  machines: z.array(z.string()).max(1000),
  tiles: z.boolean().optional(),
  summaries: z.boolean().optional(),
}) satisfies z.ZodType<Following>;

export interface Reader {
  /** Undefined for every machine, whole. */
  following: Following | undefined;
  /** The JSON of each view that it has. */
  readonly has: Map<string, string>;
  send: (views: MachineView[]) => void;
}

/** Each sends one message to all the screens that follow it. */
interface Broadcasts {
  tiles: (tiles: Tile[]) => void;
  summaries: (changes: SummaryChanges) => void;
}

interface Drawn {
  view: MachineView;
  json?: string;
}

/** Draws only the views that some screen shows, each once a round, and sends each screen those that have changed. */
export class MachineFeed {
  readonly readers = new Set<Reader>();
  readonly summaries: SummaryFeed;
  private round = 0;
  /** Every screen names the machines, so all hear of one that was added or edited, up to this round. */
  private readonly edited = new Map<string, number>();

  constructor(
    private readonly overview: Pick<Overview, "view" | "tile">,
    private readonly machineRegistry: Pick<MachineRegistry, "ids" | "machine">,
    private readonly broadcasts: Broadcasts,
  ) {
    this.summaries = new SummaryFeed(overview, machineRegistry);
  }

  noteEdits(ids: string[]): void {
    for (const id of ids) this.edited.set(id, this.round + ROUNDS_AFTER_EDIT);
  }

  async sendRound(): Promise<void> {
    const ids = this.machineRegistry.ids();
    const phase = this.round++ % ROUNDS_A_SECOND;
    const inPhase = (all: string[]): string[] => all.filter((_, index) => index % ROUNDS_A_SECOND === phase);
    const paced = (all: string[]): string[] => (all.length > MOST_AT_FULL_PACE ? inPhase(all) : all);
    for (const [id, lastRound] of this.edited) if (lastRound < this.round) this.edited.delete(id);
    const edited = [...this.edited.keys()];
    const dueTo = (following: Following | undefined): string[] => {
      if (!following) return ids;
      // Beside the summaries of a large fleet, whole machines come at the summaries' pace.
      const pace = following.summaries && ids.length > MOST_AT_FULL_PACE ? inPhase : paced;
      return [...new Set([...pace(following.machines), ...pace(edited)])];
    };

    const readers = [...this.readers].map((reader) => ({ reader, due: dueTo(reader.following) }));
    if (readers.some(({ reader }) => reader.following?.tiles))
      this.broadcasts.tiles(paced(ids).flatMap((id) => this.overview.tile(id) ?? []));
    if (readers.some(({ reader }) => reader.following?.summaries)) this.sendSummaries(paced(ids));
    else this.summaries.forget();
    const views = await this.draw([...new Set(readers.flatMap(({ due }) => due))]);
    const drawn = new Map(views.map((view): [string, Drawn] => [view.id, { view }]));
    for (const { reader, due } of readers)
      sendChanged(
        reader,
        due.flatMap((id) => drawn.get(id) ?? []),
      );
  }

  /** Brings the screens that follow summaries up to date with these machines. */
  sendSummaries(ids: string[]): void {
    const changes = this.summaries.changesIn(ids);
    if (changes) this.broadcasts.summaries(changes);
  }

  /** Sends what is new to it at once, so that a page which has just opened does not show old values until the next round. */
  follow(reader: Reader, following: Following): void {
    const before = new Set(reader.following?.machines);
    reader.following = following;
    const added = following.machines.filter((id) => !before.has(id)).slice(0, VIEWS_AT_ONCE);
    const views = added.flatMap((id) => this.overview.view(id) ?? []);
    sendChanged(
      reader,
      views.map((view) => ({ view })),
    );
  }

  async draw(ids: string[]): Promise<MachineView[]> {
    const views = await mapInTurns(ids, (id) => this.overview.view(id));
    // One that was retired meanwhile would come back onto the screens.
    return views.filter(({ id }) => this.machineRegistry.machine(id));
  }
}

function sendChanged({ has, send }: Reader, drawn: Drawn[]): void {
  const changed = drawn.filter((each) => has.get(each.view.id) !== (each.json ??= JSON.stringify(each.view)));
  for (const { view, json = "" } of changed) has.set(view.id, json);
  if (changed.length > 0) send(changed.map(({ view }) => view));
}
