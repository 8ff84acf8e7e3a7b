import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState, type ReactNode } from "react";
import type { MachineFileJson } from "../../server/shared/api/types";
import { useMay } from "../access/use-may";
import { Button } from "../controls/button";
import { Choice } from "../controls/choice";
import { Failure } from "../controls/failure";
import { TextArea } from "../controls/field";
import { FormButton } from "../controls/form-button";
import { useAddress } from "../frame/use-address";
import { request } from "../live/request";
import { BackTestButton } from "../replay/back-test";
import { draftOf, keysOf, textOf } from "./draft";
import { labelOf } from "./form-sections";
import { ImportButton } from "./import-button";
import { MachineForm } from "./machine-form";
import { PlanPreview } from "./plan-preview";
import { Sending } from "./sending";
import { usePreview } from "./use-preview";
import { Versions } from "./versions";
import { ZonePreview } from "./zone-preview";

interface Props {
  /** Absent for a new machine. */
  id?: string;
  /** As it was when the editor opened. A new machine is at version 0. */
  opened: MachineFileJson;
}

type View = "form" | "file" | "versions";

export function Editor({ id, opened }: Props): ReactNode {
  const [, changeAddress] = useAddress();
  const queries = useQueryClient();
  const [file, setFile] = useState(opened);
  const [draft, setDraft] = useState(draftOf(opened.text));
  const [view, setView] = useState<View>("form");
  const [feedShare, setFeedShare] = useState(0.5);
  // The form's fields keep what is being typed, so another text needs another form.
  const [formKey, setFormKey] = useState(0);
  const [isTrying, setTrying] = useState(false);

  const isAdmin = useMay("admin");
  const maySave = isAdmin && !file.readOnly;
  const mayEdit = maySave || isTrying;
  const text = textOf(draft);
  const keys = keysOf(text);
  const ownId = id ?? (typeof keys?.id === "string" || typeof keys?.id === "number" ? String(keys.id) : "machine");
  const isChanged = text !== file.text;
  const previewing = usePreview(text, feedShare);
  const faults = previewing.preview?.faults ?? [];
  const hasDeck = previewing.preview?.machine?.mapQuery.depth !== undefined;
  useWarningOnLeaving(isChanged);

  const save = useMutation({
    mutationFn: () =>
      request("PUT /api/machines/{id}/file", { path: { id: ownId }, body: { text, version: file.version } }),
    onSuccess(saved) {
      setFile(saved);
      void queries.invalidateQueries({ queryKey: ["machine-files"] });
      if (id === undefined) changeAddress({ id: ownId, new: undefined, retired: undefined }, "replace");
    },
  });

  function load(base: string): void {
    setDraft(draftOf(base));
    setFormKey(formKey + 1);
    if (view === "versions") setView("form");
  }

  function progress(): string {
    const faulty = faults.map(({ key = "the file" }) => (view === "form" ? labelOf(keys?.kind, key) : key));
    if (faulty.length > 0) return `To be mended first: ${faulty.join(", ")}.`;
    if (isTrying) return "Only a trial. To keep it, export the file into the folder.";
    return isChanged || id === undefined ? "Not saved yet." : `Saved as version ${file.version}.`;
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="page-title mr-auto">{id === undefined ? "New machine" : `Set-up of ${id}`}</h1>
        {isAdmin && !mayEdit && <Button onClick={() => setTrying(true)}>Try a change</Button>}
        {mayEdit && <ImportButton onText={load} />}
        <a
          className="button"
          download={`${ownId}.yaml`}
          href={`data:application/yaml;charset=utf-8,${encodeURIComponent(text)}`}
        >
          Export the file
        </a>
        {maySave && id !== undefined && (
          <FormButton
            isDangerous
            label="Retire"
            title={`Retire ${id}?`}
            action="Retire"
            outdates="machine-files"
            send={() =>
              request("DELETE /api/machines/{id}", { path: { id } }).then(() =>
                changeAddress({ id: undefined }, "replace"),
              )
            }
          >
            <p>
              It will no longer be watched, and its alarms will end. Its history and versions are kept, and it can be
              brought back.
            </p>
          </FormButton>
        )}
      </div>
      {!maySave && (
        <p className="notice">
          {file.readOnly
            ? "Read-only: this machine comes from a file in the server's --machines folder. Change that file, and the server follows."
            : "Read-only: only an admin can change a machine."}
        </p>
      )}

      <div className="grid items-start gap-4 lg:grid-cols-2">
        <div className="flex min-w-0 flex-col gap-4">
          <Choice
            hidesLabel
            label="View"
            value={view}
            onChange={setView}
            options={
              { form: "Form", file: "File", ...(id !== undefined && { versions: "Versions" }) } as Record<View, string>
            }
          />
          {view === "form" && keys && (
            <MachineForm
              key={formKey}
              keys={keys}
              faults={faults}
              isLocked={(key) => !mayEdit || (key === "id" && id !== undefined)}
              onChange={(key, value) => setDraft({ ...draft, edits: { ...draft.edits, [key]: value } })}
            />
          )}
          {view === "form" && !keys && <p className="notice">The form cannot read this file. Mend it under File.</p>}
          {view === "file" && (
            <TextArea
              label="Machine file"
              className="[&>textarea]:font-mono [&>textarea]:text-sm"
              rows={20}
              wrap="off"
              spellCheck={false}
              readOnly={!mayEdit}
              value={text}
              error={
                faults[0] &&
                (faults[0].line === undefined
                  ? faults[0].message
                  : `Line ${faults[0].line}: ${faults[0].key ?? ""}: ${faults[0].message}`)
              }
              onChange={({ target }) => setDraft(draftOf(target.value))}
            />
          )}
          {view === "versions" && id !== undefined && <Versions id={id} onRestore={mayEdit ? load : undefined} />}
          {mayEdit && (
            <div className="sticky bottom-0 z-10 flex flex-wrap items-center gap-3 border-t border-line bg-ground py-3">
              {maySave && (
                <Button
                  look="primary"
                  disabled={save.isPending || faults.length > 0 || (id !== undefined && !isChanged)}
                  onClick={() => save.mutate()}
                >
                  Save
                </Button>
              )}
              <BackTestButton text={text} machine={id} disabled={faults.length > 0} />
              {isChanged && <Button onClick={() => load(file.text)}>Undo changes</Button>}
              <p role="status" className="text-sm text-muted">
                {progress()}
              </p>
              <Failure what="Not saved" error={save.error} />
            </div>
          )}
        </div>
        <div className="flex min-w-0 flex-col gap-4">
          <ZonePreview {...previewing} feedShare={feedShare} onFeedShare={setFeedShare} />
          {hasDeck && previewing.previewed !== undefined && <PlanPreview text={previewing.previewed} />}
          <Sending preview={previewing.preview} isSaved={id !== undefined} />
        </div>
      </div>
    </>
  );
}

function useWarningOnLeaving(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [isUnsaved]);
}
