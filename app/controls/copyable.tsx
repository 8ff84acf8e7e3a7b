import { useRef, useState, type ReactNode } from "react";
import { Button } from "./button";

/** Text that has to arrive somewhere else unchanged. */
export function Copyable({ label, text }: { label: string; text: string }): ReactNode {
  const code = useRef<HTMLElement>(null);
  const [copied, setCopied] = useState<string>();

  function copy(): void {
    if (code.current) getSelection()?.selectAllChildren(code.current);
    // Over plain HTTP a page has no clipboard, and the selection has to do.
    if (isSecureContext)
      navigator.clipboard.writeText(text).then(
        () => setCopied(text),
        () => setCopied(undefined),
      );
  }

  return (
    <div role="group" aria-label={label} className="flex min-w-0 flex-col gap-1">
      <span className="text-sm font-medium">{label}</span>
      <div className="flex items-start gap-2">
        <code
          ref={code}
          className="min-h-11 min-w-0 grow content-center rounded bg-track px-3 py-2 text-sm wrap-anywhere"
        >
          {text}
        </code>
        <Button onClick={copy}>{copied === text ? "Copied" : isSecureContext ? "Copy" : "Select"}</Button>
      </div>
    </div>
  );
}
