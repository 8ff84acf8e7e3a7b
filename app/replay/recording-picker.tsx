import { useMutation } from "@tanstack/react-query";
import { useRef, useState, type ReactNode } from "react";
import type { RecordingJson } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { Progress } from "./progress";
import { upload } from "./upload";
import { useShelf } from "./use-shelf";

const showSize = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;

/** A file to drop, or one that the server has already. */
export function RecordingPicker({ onPick }: { onPick: (recording: RecordingJson) => void }): ReactNode {
  const shelf = useShelf();
  const [share, setShare] = useState(0);
  const [isDraggedOver, setDraggedOver] = useState(false);
  const cancel = useRef<AbortController>(undefined);
  const sending = useMutation({
    mutationFn(file: File) {
      setShare(0);
      cancel.current = new AbortController();
      return upload(file, setShare, cancel.current.signal);
    },
  });
  const removing = useMutation({
    mutationFn: (id: string) => request("DELETE /api/recordings/{id}", { path: { id } }),
    onSettled: () => shelf.refetch(),
  });
  const send = (file: File | undefined): void => file && sending.mutate(file, { onSuccess: onPick });

  return (
    <div className="flex flex-col gap-3">
      {sending.isPending ? (
        <Progress stage={`Sending ${sending.variables.name}`} share={share} onCancel={() => cancel.current?.abort()} />
      ) : (
        <label
          onDragOver={(event) => {
            event.preventDefault();
            setDraggedOver(true);
          }}
          onDragLeave={() => setDraggedOver(false)}
          onDrop={(event) => {
            event.preventDefault();
            setDraggedOver(false);
            send(event.dataTransfer.files[0]);
          }}
          className={`relative flex cursor-pointer flex-col items-center gap-1 rounded-lg border-2 border-dashed border-edge p-8 text-center hover:bg-track has-focus-visible:outline-2 ${isDraggedOver ? "bg-track" : ""}`}
        >
          <span className="font-semibold">Drop a recording here, or choose a file</span>
          <span className="text-sm text-muted">
            CSV, xlsx, LAS, JSON Lines, WITSML or WAV, gzipped or not, up to 2 GiB
          </span>
          <input type="file" className="sr-only" onChange={({ target }) => send(target.files?.[0])} />
        </label>
      )}
      <Failure what="Not sent" error={sending.error} />
      <Failure what="Not removed" error={removing.error} />
      <Failure what="The recordings cannot be listed" error={shelf.error} />
      <ul className="divide-y divide-line">
        {shelf.data?.recordings.map((recording) => (
          <li key={recording.id} className="flex items-center gap-2 py-2">
            <span className="mr-auto">
              {recording.name}{" "}
              <span className="text-sm whitespace-nowrap text-muted">
                {showSize(recording.bytes)}
                {recording.isExample && ", example"}
              </span>
            </span>
            {!recording.isExample && (
              <Button aria-label={`Remove ${recording.name}`} onClick={() => removing.mutate(recording.id)}>
                Remove
              </Button>
            )}
            <Button aria-label={`Open ${recording.name}`} onClick={() => onPick(recording)}>
              Open
            </Button>
          </li>
        ))}
      </ul>
    </div>
  );
}
