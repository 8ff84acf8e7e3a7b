import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Offer } from "../../server/shared/api/types";
import { useMay } from "../access/use-may";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { request } from "../live/request";

interface Props {
  machine: string;
  offer: Offer;
  onSaved: (version: number) => void;
}

/** A proposed change to a machine's file. Nothing changes until an admin saves it. */
export function OfferedChange({ machine, offer: { text, version, readOnly, change }, onSaved }: Props): ReactNode {
  const isAdmin = useMay("admin");
  const queries = useQueryClient();
  const save = useMutation({
    mutationFn: () => request("PUT /api/machines/{id}/file", { path: { id: machine }, body: { text, version } }),
    onSuccess(saved) {
      onSaved(saved.version);
      // Whatever was drawn from the old file is now wrong.
      void queries.invalidateQueries();
    },
  });

  return (
    <div className="flex flex-col items-start gap-3">
      <pre className="max-w-full rounded bg-track px-3 py-2 text-sm whitespace-pre-wrap">{change}</pre>
      {readOnly ? (
        <p className="text-sm">
          This machine comes from a file in --machines. To use the change, make it in that file.
        </p>
      ) : isAdmin ? (
        <Button look="primary" disabled={save.isPending} onClick={() => save.mutate()}>
          Save as version {version + 1}
        </Button>
      ) : (
        <p className="text-sm">Nothing has been changed. An admin can save this.</p>
      )}
      <Failure what="Not saved" error={save.error} />
    </div>
  );
}

export function Saved({ version }: { version: number | undefined }): ReactNode {
  if (version === undefined) return null;
  return (
    <p role="status" className="font-medium">
      Saved as version {version}. The limits now go by it.
    </p>
  );
}
