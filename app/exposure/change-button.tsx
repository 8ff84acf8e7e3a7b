import type { ReactNode } from "react";
import type { ToolJson } from "../../server/shared/api/types";
import { TextArea, TextField } from "../controls/field";
import { FormButton } from "../controls/form-button";
import { request } from "../live/request";

/** `tool` is the one that comes off. If someone else records that first, the dialog closes. */
export function ChangeButton({ tool, word }: { tool: ToolJson; word: string }): ReactNode {
  return (
    <FormButton
      key={tool.number}
      label={`Change ${word}`}
      title={`Record a change of ${word}`}
      action="Record the change"
      send={({ one }) =>
        request("POST /api/machines/{id}/tools", {
          path: { id: tool.machine },
          body: { replaces: tool.number, name: one("name"), note: one("note") },
        })
      }
      outdates="tools"
    >
      <p>The old {word}’s totals go on record, and the count starts again from zero.</p>
      <TextField name="name" label={`New ${word}`} hint="Its name or serial number, if it has one" maxLength={60} />
      <TextArea name="note" label={`Note on the old ${word}`} rows={2} maxLength={500} />
    </FormButton>
  );
}
