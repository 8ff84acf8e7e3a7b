import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { DoubtJson, Source } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";
import { ColumnTable } from "./column-table";
import { Doubts } from "./doubts";
import { flagsOf, type Setting } from "./flags";

interface Props {
  recording: string;
  /** A machine's id, or the text of its file. */
  readFor: { machine: string } | { text: string };
  /** Those that only reading the whole file brought up. */
  lateDoubts: DoubtJson[];
  /** The words on the button. */
  action: string;
  isBusy: boolean;
  onChange: () => void;
  onConfirm: (source: Source) => void;
}

/** How a file will be read, for the user to correct and confirm. */
export function RecordingPreview({
  recording,
  readFor,
  lateDoubts,
  action,
  isBusy,
  onChange,
  onConfirm,
}: Props): ReactNode {
  const [changes, setChanges] = useState<Setting[][]>([]);
  const flags = flagsOf(changes.flat());
  const { data, error, isFetching } = useQuery({
    queryKey: ["preview", recording, readFor, flags],
    queryFn: () =>
      request("POST /api/recordings/{id}/preview", { path: { id: recording }, body: { ...readFor, flags } }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  const replace = (next: Setting[][]): void => {
    setChanges(next);
    onChange();
  };
  const add = (...settings: Setting[]): void => replace([...changes, settings]);
  const doubts = [
    ...new Map([...(data?.doubts ?? []), ...lateDoubts].map((doubt) => [doubt.question, doubt])).values(),
  ];
  const canRead = data !== undefined && !isFetching && !doubts.some(({ stops }) => stops);
  const midnight = (): string => new Date(new Date().setHours(0, 0, 0, 0)).toISOString();

  return (
    <div className="flex flex-col gap-3">
      <Failure what="It cannot be read like this" error={error} />
      {data ? (
        <p className="text-sm text-muted">
          {data.format}. {data.origins.time && `Times come from: ${data.origins.time}.`}
        </p>
      ) : (
        !error && <p className="text-sm text-muted">Loading…</p>
      )}
      <Doubts doubts={doubts} onSettle={add} />
      <div className="flex flex-wrap gap-2">
        <Button
          look="primary"
          disabled={!canRead || isBusy}
          onClick={() => onConfirm({ recording, flags, undatedStart: midnight() })}
        >
          {action}
        </Button>
        {changes.length > 0 && <Button onClick={() => replace(changes.slice(0, -1))}>Undo the last change</Button>}
      </div>
      {data && <ColumnTable preview={data} onChange={add} />}
    </div>
  );
}
