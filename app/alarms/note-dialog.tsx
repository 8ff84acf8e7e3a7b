import { useMutation } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { Button } from "../controls/button";
import { Dialog } from "../controls/dialog";
import { Failure } from "../controls/failure";
import { TextField } from "../controls/field";

interface Props {
  title: string;
  /** A reason has to be given, and a comment may be. */
  note: "Reason" | "Comment";
  action: string;
  canAct?: boolean;
  act: (note: string) => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Asks for the words that go on record with an action. */
export function NoteDialog({ title, note, action, canAct = true, act, onClose, children }: Props): ReactNode {
  const [text, setText] = useState("");
  const { mutate, isPending, error } = useMutation({ mutationFn: act, onSuccess: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <form
        className="flex flex-col gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          mutate(text);
        }}
      >
        <TextField
          label={note}
          hint={`${note === "Comment" ? "Optional. " : ""}It goes on record with your name.`}
          required={note === "Reason"}
          maxLength={500}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
        {children}
        <Failure what="Not done" error={error} />
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" look="primary" disabled={isPending || !canAct}>
            {action}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
