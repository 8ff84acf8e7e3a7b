import { access, constants, readdir, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { causeOf, codeOf, InputError } from "./errors";

/** What the server writes. The folder may hold more, such as a certificate or `lost+found`. */
const OURS = /^(records\.sqlite|series|journal$|imports$|replay-scratch$|.*\.lock$)/;

/** The folder, or else the nearest one above it that exists. */
export async function nearestExisting(path: string): Promise<string> {
  const isMissing = await stat(path).then(
    () => false,
    (error: unknown) => codeOf(error) === "ENOENT",
  );
  return isMissing ? nearestExisting(dirname(resolve(path))) : path;
}

/** Writes nothing. Left to the stores, a file of another user's would fail only at its first write, and obscurely. */
export async function requireWritable(data: string): Promise<void> {
  const refuse = (path: string) => (error: unknown) => {
    const place = path === data ? "" : `, at ${path}`;
    throw new InputError(
      `cannot keep data in ${data}: ${causeOf(error)}${place}. Let this user write there, or give another --data.`,
    );
  };
  const folder = await nearestExisting(data);
  const names = folder === data ? await readdir(data).catch(refuse(data)) : [];
  for (const path of [folder, ...names.filter((name) => OURS.test(name)).map((name) => join(data, name))]) {
    await access(path, constants.W_OK).catch((error: unknown) => {
      // A running server's files come and go.
      if (codeOf(error) !== "ENOENT") refuse(path)(error);
    });
  }
}
