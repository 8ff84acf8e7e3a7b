export type InTurn = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Runs tasks one at a time, so that nothing comes between a task's check and its write. */
export function takingTurns(): InTurn {
  let last: Promise<unknown> = Promise.resolve();
  return (task) => {
    const done = last.then(task);
    last = done.catch(() => undefined);
    return done;
  };
}
