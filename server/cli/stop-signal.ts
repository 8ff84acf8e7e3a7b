/** Resolves at the first SIGINT or SIGTERM. Later ones do nothing, since npm passes on a Ctrl-C that we also got. */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, resolve);
  });
}
