import type { Answer } from "../../server/shared/api/routes";
import type { RecordingJson } from "../../server/shared/api/types";
import { answerOf, urlOf } from "../live/request";

const MOST_BYTES = 2 ** 31;

/** By `XMLHttpRequest`, since `fetch` cannot say how much it has sent. */
export async function upload(
  file: File,
  onProgress: (share: number) => void,
  signal: AbortSignal,
): Promise<RecordingJson> {
  // The server refuses it too, but a browser that is still sending may not hear why.
  if (file.size > MOST_BYTES) throw new Error("an upload is at most 2 GiB; gzip it, or cut it");
  const sending = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    sending.open("POST", urlOf("POST /api/recordings", { query: { name: file.name } }));
    sending.setRequestHeader("content-type", "application/octet-stream");
    sending.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    sending.onload = resolve;
    sending.onerror = () => reject(new Error("the connection broke; the server's disk may be too full for it"));
    sending.onabort = () => reject(new Error("it was cancelled"));
    signal.addEventListener("abort", () => sending.abort());
    sending.send(file);
  });
  return answerOf(sending.status, sending.responseText) as Answer<"POST /api/recordings">;
}
