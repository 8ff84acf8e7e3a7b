import { open } from "node:fs/promises";

/** Resolves once what was written to a file would survive a power cut. */
export async function syncFile(path: string, flags = "r+"): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}

/** The same for the names in a folder, which Windows neither needs nor allows. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform !== "win32") await syncFile(path, "r");
}
