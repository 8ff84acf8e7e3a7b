import { unpackBatches } from "../../server/storage/packed-rows";

export const samplesIn = (rows) =>
  [...unpackBatches(rows)].flatMap(({ machine, batch }) => batch.samples().map((sample) => ({ machine, ...sample })));
