import { setFlagsFromString } from "node:v8";

/** Sets V8 up for a long run of samples. A command cannot give Node flags, but these hold when set late. */
export function tuneEngine(): void {
  // Where there is memory to spare, the heap would grow to four times what is in use.
  setFlagsFromString("--heap-growing-percent=20");
  // Samples outlive a collection while they wait for the disk or in a batch, and V8 would then take all later ones for long-lived.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // A number that is passed to a function is allocated unless the call is inlined. Much more than this is slow to compile.
  setFlagsFromString("--max-inlined-bytecode-size-small=60");
  // Optimising Prisma's query compiler costs 50 MB, and it compiles each query only once.
  setFlagsFromString("--no-wasm-dynamic-tiering");
  setFlagsFromString("--no-wasm-tier-up");
}

/** Loading the server would grow the space for new objects to 32 MB for good, and a row leaves too little garbage to need it. */
export function keepNewSpaceSmall(): void {
  const stopGrowth = (): void => setFlagsFromString("--semi-space-growth-factor=1");
  stopGrowth();
  // V8 sets it back as it starts a thread.
  process.on("worker", (worker) => worker.once("online", stopGrowth));
}
