// Loaded into a server, it makes a SIGKILL as harsh on the journal as a power cut: what is written stays in the process
// until the file is synced, and a new file has no name until its folder is.
import { Buffer } from "node:buffer";
import { constants } from "node:fs";
import files from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { basename } from "node:path";

const { open, rename } = files;
const unnamed = new Set();

files.open = async (path, flags, ...rest) => {
  if (/journal.\d+\.log$/.test(path)) return openSegment(path, flags);
  const handle = await open(path, flags, ...rest);
  if (basename(String(path)) !== "journal") return handle;
  const sync = handle.sync.bind(handle);
  handle.sync = async () => {
    for (const each of unnamed) await rename(`${each}.unnamed`, each);
    unnamed.clear();
    await sync();
  };
  return handle;
};
syncBuiltinESMExports();

/** It has only the methods that it models, so any other way to write fails loudly. */
async function openSegment(path, flags) {
  const handle = await open(`${path}.unnamed`, flags);
  unnamed.add(path);
  const cached = [];
  const sync = () => handle.appendFile(Buffer.concat(cached.splice(0)));
  return {
    async write(bytes, offset) {
      cached.push(Buffer.from(bytes.subarray(offset)));
      if (flags & constants.O_DSYNC) await sync();
      return { bytesWritten: bytes.length - offset };
    },
    datasync: sync,
    close: () => handle.close(),
  };
}
