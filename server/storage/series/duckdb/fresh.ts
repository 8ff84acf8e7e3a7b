import type { DuckDBAppender, DuckDBDataChunk } from "@duckdb/node-api";
import type { Micros } from "../../../lib/time";
import { BlockReader, type PackedRows } from "../../packed-rows";
import { newChunkOfPoints, Points } from "./points";
import { inTransaction, numberOf, rowsOf, type Session } from "./sql";

interface Series {
  series: number;
  /** A later point is new for certain. */
  newest: Micros;
}

const KNOWN_SERIES = `
  SELECT series, machine, channel, greatest(settled, latest, ${Number.MIN_SAFE_INTEGER})::DOUBLE AS newest
  FROM series LEFT JOIN (SELECT series, max(time) AS latest FROM fresh GROUP BY series) USING (series)`;

const UNORDERED = "CREATE OR REPLACE TEMPORARY TABLE unordered (series INTEGER, time BIGINT, value DOUBLE)";

const MERGE_UNORDERED = `
  MERGE INTO fresh
  USING (SELECT series, time, arg_max(value, rowid) AS value FROM unordered GROUP BY ALL) USING (series, time)
  WHEN MATCHED THEN UPDATE
  WHEN NOT MATCHED THEN INSERT;
  DROP TABLE unordered`;

/** Takes points into the table `fresh`, which holds each series and time once. After a failure, load it again. */
export class Fresh {
  private readonly byMachine = new Map<string, Map<string, Series>>();
  private seriesCount = 0;

  private constructor(
    private readonly session: Session,
    private readonly chunk: DuckDBDataChunk,
    /** One that was overwritten may count twice. */
    public points: number,
  ) {}

  static async load(session: Session): Promise<Fresh> {
    const fresh = new Fresh(session, await newChunkOfPoints(), await numberOf(session, "SELECT count(*) FROM fresh"));
    for (const row of await rowsOf<Series & { machine: string; channel: string }>(session, KNOWN_SERIES)) {
      fresh.channelsOf(row.machine).set(row.channel, row);
      fresh.seriesCount++;
    }
    return fresh;
  }

  /** A point in its series' order, as nearly all are, is appended with no search for an earlier copy. */
  add(rows: PackedRows): Promise<void> {
    const { connection } = this.session;
    return inTransaction(this.session, async () => {
      const named: [series: number, machine: string, channel: string][] = [];
      const [inOrder, unordered] = [new Points(), new Points()];
      for (const block = new BlockReader(rows); block.next();) {
        const machine = block.machine();
        const channels = this.channelsOf(machine);
        for (const [index, channel] of block.channels().entries()) {
          let known = channels.get(channel);
          if (!known) {
            channels.set(channel, (known = { series: this.seriesCount++, newest: -Infinity }));
            named.push([known.series, machine, channel]);
          }
          for (let row = 0; row < block.rowCount; row++) {
            const time = block.time(row);
            const value = block.value(row, index);
            if (time > known.newest) inOrder.add(known.series, (known.newest = time), value);
            else unordered.add(known.series, time, value);
          }
          this.points += block.rowCount;
        }
      }
      await this.appending("fresh", (appender) => inOrder.appendTo(appender, this.chunk));
      if (named.length > 0) {
        await this.appending("series", (appender) => named.forEach((row) => appendSeries(appender, ...row)));
      }
      if (!unordered.isEmpty) {
        await connection.run(UNORDERED);
        await this.appending("unordered", (appender) => unordered.appendTo(appender, this.chunk));
        await connection.run(MERGE_UNORDERED);
      }
    });
  }

  private channelsOf(machine: string): Map<string, Series> {
    let channels = this.byMachine.get(machine);
    if (!channels) this.byMachine.set(machine, (channels = new Map<string, Series>()));
    return channels;
  }

  private async appending(table: string, fill: (appender: DuckDBAppender) => void): Promise<void> {
    const appender = await this.session.connection.createAppender(table);
    try {
      fill(appender);
    } finally {
      // Left open, it would write its rows whenever it is collected.
      appender.closeSync();
    }
  }
}

function appendSeries(appender: DuckDBAppender, series: number, machine: string, channel: string): void {
  appender.appendInteger(series);
  appender.appendVarchar(machine);
  appender.appendVarchar(channel);
  appender.appendNull();
  appender.endRow();
}
