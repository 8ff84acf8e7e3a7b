import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { ToolJson } from "../../server/api/tools";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Failure } from "../controls/failure";
import { TextArea, TextField } from "../controls/field";
import { request } from "../live/request";

interface Props {
  /** The one that comes off. */
  tool: ToolJson;
  word: string;
  onClose: () => void;
}

export function ChangeDialog({ tool, word, onClose }: Props): ReactNode {
  const [name, setName] = useState("");
  const [note, setNote] = useState("");
  const queries = useQueryClient();
  const change = useMutation({
    mutationFn: () => request(`/api/machines/${tool.machine}/tools`, "POST", { replaces: tool.number, name, note }),
    onSettled: () => queries.invalidateQueries({ queryKey: ["tools"] }),
    onSuccess: onClose,
  });

  return (
    <Dialog title={`Record a change of ${word}`} onClose={onClose}>
      <form
        className="flex flex-col gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          change.mutate();
        }}
      >
        <p>The old {word}’s totals go on record, and the count starts again from zero.</p>
        <TextField
          label={`New ${word}`}
          hint="Its name or serial number, if it has one"
          maxLength={60}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <TextArea
          label={`Note on the old ${word}`}
          rows={2}
          maxLength={500}
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
        <Failure what="Not recorded" error={change.error} />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={change.isPending}>
            Record the change
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
