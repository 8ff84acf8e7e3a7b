import type { ReactNode } from "react";
import { TextField } from "../controls/field";
import { FormDialog } from "../controls/form-button";

interface Props {
  title: string;
  /** A reason has to be given, and a comment may be. */
  note: "Reason" | "Comment";
  action: string;
  act: (note: string) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Asks for the words that go on record with an action. */
export function NoteDialog({ note, act, children, ...dialog }: Props): ReactNode {
  return (
    <FormDialog {...dialog} send={({ one }) => act(one("note"))}>
      <TextField
        label={note}
        name="note"
        hint={`${note === "Comment" ? "Optional. " : ""}It goes on record with your name.`}
        required={note === "Reason"}
        maxLength={500}
        autoComplete="off"
      />
      {children}
    </FormDialog>
  );
}
