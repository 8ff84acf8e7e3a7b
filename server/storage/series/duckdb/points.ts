import type { DuckDBAppender, DuckDBDataChunk } from "@duckdb/node-api";
import type { Micros } from "../../../lib/time";

/** The most that DuckDB takes. */
const CHUNK_ROWS = 2048;

export async function newChunkOfPoints(): Promise<DuckDBDataChunk> {
  const { DuckDBDataChunk, INTEGER, BIGINT, DOUBLE } = await import("@duckdb/node-api");
  return DuckDBDataChunk.create([INTEGER, BIGINT, DOUBLE]);
}

/** Points on their way into a table. They go in chunks, since a call into DuckDB for each value would cost the most. */
export class Points {
  private readonly series: number[] = [];
  private readonly times: Micros[] = [];
  private readonly values: number[] = [];

  get isEmpty(): boolean {
    return this.series.length === 0;
  }

  add(series: number, time: Micros, value: number): void {
    this.series.push(series);
    this.times.push(time);
    this.values.push(value);
  }

  appendTo(appender: DuckDBAppender, chunk: DuckDBDataChunk): void {
    for (let first = 0; first < this.series.length; first += CHUNK_ROWS) {
      const part = (column: number[]): number[] => column.slice(first, first + CHUNK_ROWS);
      chunk.setColumns([part(this.series), part(this.times).map(BigInt), part(this.values)]);
      appender.appendDataChunk(chunk);
    }
  }
}
