import type { RecordedFile } from "../file";
import type { Table } from "../table";

/** One kind of file. Each is registered in `formats.ts`. */
export interface Format {
  /** Goes by how the file starts, never by its name. */
  fits: (start: { bytes: Buffer; text: string }) => boolean;
  open: (file: RecordedFile) => Promise<Contents>;
}

/** `format` says what the file is, for the user. */
export type Contents = { format: string; tables: Table[] } | { format: string; sound: Sound };

export interface Sound {
  /** Frames in a second. A frame has one value for each track. */
  rate: number;
  tracks: number;
  /** Its values are measurements, and not shares of a full scale. */
  isScaled: boolean;
  /** One array for each track, so many frames at a time. */
  blocks: (frames: number) => AsyncIterable<Float32Array[]>;
}
