import { setImmediate as nextTurn } from "node:timers/promises";
import { z } from "zod";
import type { Overview } from "../core/monitor/overview";
import type { MachineView, Tile } from "../core/monitor/view";
import type { MachineRegistry } from "../runtime/plant/machine-registry";
import type { Following } from "../shared/api/events";

export const ROUNDS_A_SECOND = 4;
/** Samples are judged between these, so that a large fleet's views hold up no alarm. */
const VIEWS_AT_ONCE = 25;
/** Nobody reads more machines than this closely, so a longer list is sent once a second. */
const MOST_AT_FULL_PACE = 12;

/** Time for another worker to take up the change, and for a screen that was just connecting. */
const ROUNDS_AFTER_EDIT = 3 * ROUNDS_A_SECOND;

export const followingSchema = z.object({
  machines: z.array(z.string()).max(1000),
  tiles: z.boolean().optional(),
}) satisfies z.ZodType<Following>;

export interface Reader {
  /** Undefined for every machine, whole. */
  following: Following | undefined;
  /** The JSON of each view that it has. */
  readonly has: Map<string, string>;
  send: (views: MachineView[]) => void;
}

interface Drawn {
  view: MachineView;
  json?: string;
}

/** Draws only the views that some screen shows, each once a round, and sends each screen those that have changed. */
export class MachineFeed {
  readonly readers = new Set<Reader>();
  private round = 0;
  /** Every screen names the machines, so all hear of one that was added or edited, up to this round. */
  private readonly edited = new Map<string, number>();

  constructor(
    private readonly overview: Pick<Overview, "view" | "tile">,
    private readonly machineRegistry: Pick<MachineRegistry, "ids" | "machine">,
    private readonly sendTiles: (tiles: Tile[]) => void,
  ) {}

  noteEdits(ids: string[]): void {
    for (const id of ids) this.edited.set(id, this.round + ROUNDS_AFTER_EDIT);
  }

  async sendRound(): Promise<void> {
    const ids = this.machineRegistry.ids();
    const phase = this.round++ % ROUNDS_A_SECOND;
    const inPhase = (all: string[]): string[] => all.filter((_, index) => index % ROUNDS_A_SECOND === phase);
    const paced = (all: string[]): string[] => (all.length > MOST_AT_FULL_PACE ? inPhase(all) : all);
    for (const [id, lastRound] of this.edited) if (lastRound < this.round) this.edited.delete(id);
    const edited = paced([...this.edited.keys()]);

    const readers = [...this.readers].map((reader) => ({
      reader,
      due: reader.following ? [...new Set([...paced(reader.following.machines), ...edited])] : ids,
    }));
    if (readers.some(({ reader }) => reader.following?.tiles)) {
      this.sendTiles(paced(ids).flatMap((id) => this.overview.tile(id) ?? []));
    }
    const views = await this.draw([...new Set(readers.flatMap(({ due }) => due))]);
    const drawn = new Map(views.map((view): [string, Drawn] => [view.id, { view }]));
    for (const { reader, due } of readers)
      sendChanged(
        reader,
        due.flatMap((id) => drawn.get(id) ?? []),
      );
  }

  /** So that a page which has just opened does not show old values until the next round. */
  sendFollowed(reader: Reader): void {
    const views = reader.following?.machines.slice(0, VIEWS_AT_ONCE).flatMap((id) => this.overview.view(id) ?? []);
    sendChanged(reader, views?.map((view) => ({ view })) ?? []);
  }

  async draw(ids: string[]): Promise<MachineView[]> {
    const views: MachineView[] = [];
    for (const id of ids) {
      const view = this.overview.view(id);
      if (view && views.push(view) % VIEWS_AT_ONCE === 0) await nextTurn();
    }
    // One that was retired meanwhile would come back onto the screens.
    return views.filter(({ id }) => this.machineRegistry.machine(id));
  }
}

function sendChanged({ has, send }: Reader, drawn: Drawn[]): void {
  const changed = drawn.filter((each) => has.get(each.view.id) !== (each.json ??= JSON.stringify(each.view)));
  for (const { view, json = "" } of changed) has.set(view.id, json);
  if (changed.length > 0) send(changed.map(({ view }) => view));
}
