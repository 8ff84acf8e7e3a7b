import type { ReactNode } from "react";

/** Why something was not done, as "Not saved: the cause." With no error it takes no room. */
export function Failure({ what, error }: { what: string; error: Error | null | undefined }): ReactNode {
  if (!error) return null;
  return (
    <p role="alert" className="text-sm font-medium whitespace-pre-line text-high">
      {what}: {error.message.replace(/\.$/, "")}.
    </p>
  );
}
