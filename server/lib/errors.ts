/** A fault in what a user gave us. Its message names the cause and is all that they need to see. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A change that is well formed, but does not fit things as they now are. */
export class Conflict extends InputError {}

/** A name or an id that nothing has. */
export class NotFound extends InputError {}

/** A sound request that cannot be answered just now. */
export class Unavailable extends Error {}

const SYSTEM_CAUSES: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "it is not a folder",
  EEXIST: "a file is in the way",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached the size limit that the system sets",
  ECONNRESET: "the connection was cut",
  EADDRINUSE: "the port is taken",
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "no such host",
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** The cause of anything thrown, in words that can follow a colon. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ""] ?? (error instanceof Error ? error.message : String(error));
}

export function newerFormat(path: string, found: number, known: number): InputError {
  return new InputError(`${path} is in format ${found}, and this whirlwatch reads up to format ${known}: upgrade it`);
}
