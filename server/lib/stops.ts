export type Stop = () => unknown;

/** Takes a part's way to stop. Parts stop in the reverse of the order in which they started. */
export type OnStop = (stop: Stop) => void;

/** Starts several parts as one. Those that have started are stopped again if a later one fails. */
export async function startTogether<Started>(
  start: (onStop: OnStop) => Promise<Started>,
): Promise<Started & { stop: () => Promise<void> }> {
  const stops: Stop[] = [];
  let stopped: Promise<void> | undefined;
  const stop = (): Promise<void> =>
    (stopped ??= (async () => {
      for (const part of stops.reverse()) await part();
    })());
  try {
    return { ...(await start((part) => stops.push(part))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
