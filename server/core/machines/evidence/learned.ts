import { z } from "zod";
import type { Message } from "../../../shared/messages/message";
import { word } from "../../../shared/messages/wording";
import { zoneIdSchema, zoneKeyOf, type ZoneId } from "./schema";
import { levelsSchema, UsualVibration } from "./usual-vibration";

const MOST_ZONES = 200;

/** What has been felt in one zone. The counts are since it was last felt. */
const zoneRecord = z.object({
  zone: zoneIdSchema,
  name: z.string(),
  seconds: z.number(),
  /** The mean over that time, in mm/s. */
  vibration: z.number(),
  /** Holes or blades, and the number of the last of them. */
  pieces: z.number(),
  lastPiece: z.number(),
  /** Since it was made a notice. */
  wasFelt: z.boolean(),
});

export type ZoneRecord = z.output<typeof zoneRecord>;

export const learnedSchema = z.object({
  format: z.literal(1),
  vibration: levelsSchema,
  piece: z.number(),
  zones: z.array(zoneRecord),
});

export type LearnedState = z.output<typeof learnedSchema>;

/** As if the machine had run at this vibration for an hour. */
export const knowingUsual = (level: number): LearnedState => ({
  format: 1,
  vibration: [[level, 3600]],
  piece: 0,
  zones: [],
});

/** What a machine's own vibration has shown. It outlasts a restart, and a change to the machine's file. */
export class Learned {
  usual: UsualVibration;
  private piece: number;
  /** Least lately used first. */
  private readonly records: Map<string, ZoneRecord>;

  constructor(state?: LearnedState) {
    this.usual = new UsualVibration(state?.vibration);
    this.piece = state?.piece ?? 0;
    this.records = new Map(state?.zones.map((record) => [zoneKeyOf(record.zone), { ...record }]));
  }

  /** Undefined while there is nothing to keep. */
  get state(): LearnedState | undefined {
    const [vibration, zones] = [this.usual.levels, this.zones];
    return vibration.length + zones.length === 0 ? undefined : { format: 1, vibration, piece: this.piece, zones };
  }

  get zones(): ZoneRecord[] {
    return [...this.records.values()];
  }

  /** Another hole has begun, or another blade is on. */
  nextPiece(): void {
    this.piece += 1;
  }

  noteUnfelt(zone: ZoneId, name: Message, vibration: number, seconds: number): void {
    if (seconds <= 0) return;
    const record = this.recordOf(zone, name);
    record.seconds += seconds;
    record.vibration += ((vibration - record.vibration) * seconds) / record.seconds;
    if (record.lastPiece !== this.piece) record.pieces += 1;
    record.lastPiece = this.piece;
  }

  noteFelt(zone: ZoneId, name: Message, isNotice: boolean): void {
    Object.assign(this.recordOf(zone, name), UNSEEN, { wasFelt: isNotice });
  }

  wasFelt(zone: ZoneId): boolean {
    return this.records.get(zoneKeyOf(zone))?.wasFelt === true;
  }

  /** Taking a zone out of the file is how it gets another chance. */
  forgiveAllBut(notices: Set<string>): void {
    for (const [key, record] of this.records) if (!notices.has(key)) record.wasFelt = false;
  }

  private recordOf(zone: ZoneId, name: Message): ZoneRecord {
    const key = zoneKeyOf(zone);
    const record = this.records.get(key) ?? { zone, name: word(name), ...UNSEEN, wasFelt: false };
    this.records.delete(key);
    const oldest = this.records.size < MOST_ZONES ? undefined : this.zones.find(({ wasFelt }) => !wasFelt);
    if (oldest) this.records.delete(zoneKeyOf(oldest.zone));
    this.records.set(key, record);
    return record;
  }
}

const UNSEEN = { seconds: 0, vibration: 0, pieces: 0, lastPiece: -1 };
