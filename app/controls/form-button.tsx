import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState, type ReactNode } from "react";
import { Button } from "./button";
import { Dialog } from "./dialog";
import { Failure } from "./failure";

export interface Fields {
  one: (name: string) => string;
  all: (name: string) => string[];
}

interface Props<Answer> {
  title: string;
  /** The words on the button that sends it. */
  action: string;
  isDangerous?: boolean;
  /** Takes the fields by their `name`. */
  send: (fields: Fields) => Promise<Answer>;
  /** The query that the change outdates. */
  outdates?: string;
  /** Shown in place of the form once it is sent. Without it, the dialog closes. */
  result?: (answer: Answer) => ReactNode;
  onClose: () => void;
  children: ReactNode;
}

export function fieldsOf(form: HTMLFormElement): Fields {
  const data = new FormData(form);
  const all = (name: string): string[] => data.getAll(name).filter((value) => typeof value === "string");
  return { all, one: (name) => all(name)[0] ?? "" };
}

/** The key of `options` that a select gives. */
export function choiceOf<Key extends string>(options: Record<Key, unknown>, chosen: string | undefined): Key {
  const key = (Object.keys(options) as Key[]).find((option) => option === chosen);
  if (key === undefined) throw new Error(`“${chosen ?? ""}” is not one of the choices`);
  return key;
}

/** It stays open with the server's words if the change is refused. */
export function FormDialog<Answer>(props: Props<Answer>): ReactNode {
  const { title, action, isDangerous, send, outdates, result, onClose, children } = props;
  const queries = useQueryClient();
  const change = useMutation({
    mutationFn: send,
    onSuccess() {
      if (outdates !== undefined) void queries.invalidateQueries({ queryKey: [outdates] });
      if (!result) onClose();
    },
  });

  return (
    <Dialog title={title} onClose={onClose}>
      {change.isSuccess && result ? (
        <>
          {result(change.data)}
          <Button look="primary" className="self-end" onClick={onClose}>
            Done
          </Button>
        </>
      ) : (
        <form
          className="flex flex-col gap-4"
          onSubmit={(event) => {
            event.preventDefault();
            change.mutate(fieldsOf(event.currentTarget));
          }}
        >
          {children}
          <Failure what="Not done" error={change.error} />
          <div className="flex justify-end gap-2">
            <Button onClick={onClose}>Cancel</Button>
            <Button type="submit" look={isDangerous ? "danger" : "primary"} disabled={change.isPending}>
              {action}
            </Button>
          </div>
        </form>
      )}
    </Dialog>
  );
}

/** A button that asks in a dialog, and then makes one change. */
export function FormButton<Answer>({
  label,
  isPrimary = false,
  ...dialog
}: Omit<Props<Answer>, "onClose"> & { label: string; isPrimary?: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button look={isPrimary ? "primary" : "plain"} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <FormDialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}
