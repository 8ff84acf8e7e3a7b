import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Failure } from "../controls/failure";
import { FileButton } from "../controls/file-button";

const LARGEST_FILE = 256 * 1024;

/** Hands over a file's text to be looked at. Nothing is saved yet. */
export function ImportButton({ onText }: { onText: (text: string) => void }): ReactNode {
  const reading = useMutation({ mutationFn: read, onSuccess: (text) => onText(text) });
  return (
    <>
      <FileButton label="Import a file" accept=".yaml,.yml" onChoose={(file) => reading.mutate(file)} />
      <Failure what="Not imported" error={reading.error} />
    </>
  );
}

async function read(file: File): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error("a machine file is at most 256 KiB");
  const bytes = await file.arrayBuffer();
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${file.name} is not in UTF-8: save it so, and try again`);
  }
}
