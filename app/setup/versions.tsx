import { useInfiniteQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "../controls/button";
import { Failure } from "../controls/failure";
import { showMoment } from "../frame/time";
import { request } from "../live/request";
import { changedLines } from "./changed-lines";

interface Props {
  id: string;
  /** Absent for someone who may not change the machine. */
  onRestore?: (text: string) => void;
}

export function Versions({ id, onRestore }: Props): ReactNode {
  const pages = useInfiniteQuery({
    queryKey: ["machine-files", id, "versions"],
    queryFn: ({ pageParam: before }) => request("GET /api/machines/{id}/versions", { path: { id }, query: { before } }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam(page) {
      const oldest = page.at(-1)?.version ?? 1;
      return oldest > 1 ? oldest : undefined;
    },
  });
  const versions = pages.data?.pages.flat() ?? [];

  return (
    <>
      <Failure what="Not loaded" error={pages.error} />
      <ol aria-label="Versions" className="flex flex-col gap-4">
        {versions.map(({ version, text, savedAt, savedBy }, index) => (
          <li key={version} className="panel flex flex-col gap-2 p-4">
            <div className="flex flex-wrap items-center justify-between gap-2">
              <p>
                <strong>Version {version}</strong>
                <span className="text-sm text-muted">
                  {" "}
                  · {showMoment(savedAt)} · {savedBy === null ? "from its file" : `by ${savedBy}`}
                </span>
              </p>
              {onRestore && index > 0 && <Button onClick={() => onRestore(text)}>Edit from this</Button>}
            </div>
            <Changes before={versions[index + 1]?.text} after={text} />
            <details>
              <summary className="cursor-pointer py-2 text-sm">The whole file</summary>
              <pre className="text-sm whitespace-pre-wrap">{text}</pre>
            </details>
          </li>
        ))}
      </ol>
      {pages.hasNextPage && (
        <Button className="self-start" onClick={() => void pages.fetchNextPage()}>
          Show older
        </Button>
      )}
    </>
  );
}

function Changes({ before, after }: { before: string | undefined; after: string }): ReactNode {
  if (before === undefined) return null;
  const { removed, added } = changedLines(before, after);
  return (
    <pre className="text-sm whitespace-pre-wrap">
      <del className="block text-muted no-underline">{removed.map((line) => `− ${line}`).join("\n")}</del>
      <ins className="block font-semibold no-underline">{added.map((line) => `+ ${line}`).join("\n")}</ins>
    </pre>
  );
}
