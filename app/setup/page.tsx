"use client";

import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { Suspense, useState, type ReactNode } from "react";
import type { MachineFileJson } from "../../server/shared/api/types";
import { Failure } from "../controls/failure";
import { useAddress } from "../frame/use-address";
import { request } from "../live/request";
import { useUnitSystem } from "../units/use-units";
import { Editor } from "./editor";
import { MachineList } from "./machine-list";
import { PRESETS, startFrom } from "./presets";

const unsaved = (text: string): MachineFileJson => ({ text, version: 0, readOnly: false });

export default function SetupPage(): ReactNode {
  return (
    <Suspense>
      <Setup />
    </Suspense>
  );
}

function Setup(): ReactNode {
  const [address] = useAddress();
  const [id, retired] = [address.get("id"), address.get("retired")];
  if (id !== null) return <Watched key={id} id={id} />;
  return retired === null ? <ListOrNew /> : <Retired key={retired} id={retired} />;
}

/** Never from the cache, since an edit to an older version would be refused. */
function useFresh<Answer>(key: string[], load: () => Promise<Answer>): UseQueryResult<Answer> {
  return useQuery({ queryKey: ["machine-files", "fresh", ...key], queryFn: load, gcTime: 0 });
}

function Watched({ id }: { id: string }): ReactNode {
  const { data, error } = useFresh(["file", id], () => request("GET /api/machines/{id}/file", { path: { id } }));
  return data ? <Editor id={id} opened={data} /> : <Failure what="Not loaded" error={error} />;
}

function Retired({ id }: { id: string }): ReactNode {
  const { data: [last] = [], error } = useFresh(["last", id], () =>
    request("GET /api/machines/{id}/versions", { path: { id }, query: { limit: 1 } }),
  );
  if (!last) return <Failure what="Not loaded" error={error} />;
  return (
    <>
      <p className="notice">{id} is retired. Saving its last version brings it back, with its history.</p>
      <Editor opened={unsaved(last.text)} />
    </>
  );
}

function ListOrNew(): ReactNode {
  const [address, changeAddress] = useAddress();
  const [system] = useUnitSystem();
  const [imported, setImported] = useState<string>();
  const { data: entries, error } = useFresh(["list"], () => request("GET /api/machine-files"));
  if (!entries) return <Failure what="Not loaded" error={error} />;

  const name = address.get("new") ?? "";
  const preset = PRESETS.get(name);
  // A retired machine's id is taken too, or the new one would inherit its history.
  const taken = entries.map(({ id }) => id);
  const text = preset ? startFrom(name, preset, system, taken) : name === "file" ? imported : undefined;
  if (text !== undefined) return <Editor key={name} opened={unsaved(text)} />;

  function open(file: string): void {
    setImported(file);
    changeAddress({ new: "file" });
  }
  return <MachineList entries={entries} onImport={open} />;
}
