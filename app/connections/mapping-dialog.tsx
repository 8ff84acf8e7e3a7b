import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import type { MappingDraft } from "../../server/shared/api/types";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Failure } from "../controls/failure";
import { SelectField, TextArea } from "../controls/field";
import { showSecond } from "../frame/time";
import { useLive } from "../live/provider";
import { request } from "../live/request";
import { keysOf, type Choices } from "./choices";
import { FeedForm, FormatField, type Feed } from "./feed-form";
import { FieldPicker } from "./field-picker";
import { SampleTable } from "./sample-table";
import { REFRESH_MS } from "./section";

/** Makes a source from a topic's live payload, and adds it to a machine's file. */
export function MappingDialog({ topic, onClose }: { topic: string; onClose: () => void }): ReactNode {
  const { machines } = useLive();
  const queries = useQueryClient();
  const [machine, setMachine] = useState(machines.length === 1 ? (machines[0]?.id ?? "") : "");
  const [ownFeed, setFeed] = useState<Feed>();
  const [choices, setChoices] = useState<Choices>(new Map());

  const path = { id: machine };
  const file = useQuery({
    queryKey: ["connections", "file", machine],
    queryFn: () => request("GET /api/machines/{id}/file", { path }),
    enabled: machine !== "",
  });
  const keys = keysOf(choices);
  const draft: MappingDraft = { topic, feed: ownFeed, ...keys, file: file.data?.text };
  const {
    data: preview,
    error,
    isPlaceholderData,
  } = useQuery({
    queryKey: ["preview", draft],
    queryFn: () => request("POST /api/connections/preview", { body: draft }),
    refetchInterval: REFRESH_MS,
    placeholderData: keepPreviousData,
  });
  const rebirth = useMutation({ mutationFn: () => request("POST /api/connections/rebirth", { body: { topic } }) });
  const save = useMutation({
    mutationFn: (text: string) =>
      request("PUT /api/machines/{id}/file", { path, body: { text, version: file.data?.version } }),
    onSuccess: onClose,
    // If someone else has changed the file, the next try builds on theirs.
    onSettled: () => queries.invalidateQueries({ queryKey: ["connections"] }),
  });
  const text = isPlaceholderData ? null : (preview?.file ?? null);
  const feed = ownFeed ?? preview?.feed;

  return (
    <Dialog title={`Map ${topic}`} onClose={onClose} isWide>
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField label="Machine" value={machine} onChange={({ target }) => setMachine(target.value)}>
          <option value="">{machines.length === 0 ? "Add a machine first" : "Choose…"}</option>
          {machines.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
        {preview && feed && (
          <FormatField
            feed={feed}
            preview={preview}
            onChange={(changed) => {
              setFeed(changed);
              setChoices(new Map());
            }}
          />
        )}
      </div>
      <Failure what="No preview" error={error ?? file.error} />

      {preview && feed && (
        <>
          {preview.payload !== null && (
            <TextArea
              label={`Payload at ${showSecond(preview.receivedAt)}`}
              className="[&>textarea]:font-mono [&>textarea]:text-xs"
              rows={3}
              readOnly
              value={preview.payload}
            />
          )}
          {preview.lacksBirth && (
            <div className="notice flex flex-wrap items-center justify-between gap-2">
              Sparkplug names its metrics only in a birth, and none has been heard.
              <Button onClick={() => rebirth.mutate()}>Ask the node for one</Button>
              <Failure what="Not asked" error={rebirth.error} />
            </div>
          )}
          <FeedForm feed={feed} preview={preview} onChange={setFeed} />
          {machine === "" ? (
            <p className="text-sm text-muted">
              Choose a machine, and then a channel for each field that it should take.
            </p>
          ) : (
            <FieldPicker
              preview={preview}
              choices={choices}
              onChange={(changed) => {
                // The guess must not change under the user with the next payload.
                setFeed(feed);
                setChoices(changed);
              }}
            />
          )}
          <SampleTable preview={preview} declared={keys.declared} />
          <div role="status" className="flex flex-col gap-2 empty:hidden">
            {preview.remarks.map((remark) => (
              <p key={remark} className="notice">
                {remark}
              </p>
            ))}
          </div>
          {file.data?.readOnly && preview.file !== null && (
            <TextArea
              label="The machine's new file"
              hint="This machine comes from a file in --machines. Put this text in that file, and the server follows it."
              className="[&>textarea]:font-mono [&>textarea]:text-xs"
              rows={12}
              readOnly
              value={preview.file}
            />
          )}
        </>
      )}

      <Failure what="Not saved" error={save.error} />
      <div className="flex justify-end gap-2">
        <Button onClick={onClose}>Cancel</Button>
        {!file.data?.readOnly && (
          <Button
            look="primary"
            disabled={text === null || save.isPending}
            onClick={() => text !== null && save.mutate(text)}
          >
            Save the source
          </Button>
        )}
      </div>
    </Dialog>
  );
}
