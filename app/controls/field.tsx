import { useId, type ComponentProps, type ReactNode } from "react";

interface Labelled {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** Of the whole field, for its place in a layout. */
  className?: string;
}

interface Wiring {
  id: string;
  className: string;
  "aria-invalid": boolean;
  "aria-describedby": string | undefined;
}

export function TextField({ label, hint, error, className, ...input }: Labelled & ComponentProps<"input">): ReactNode {
  return <Field {...{ label, hint, error, className }}>{(wiring) => <input {...wiring} {...input} />}</Field>;
}

/** Its children are its options. */
export function SelectField({
  label,
  hint,
  error,
  className,
  ...select
}: Labelled & ComponentProps<"select">): ReactNode {
  return <Field {...{ label, hint, error, className }}>{(wiring) => <select {...wiring} {...select} />}</Field>;
}

export function TextArea({ label, hint, error, className, ...area }: Labelled & ComponentProps<"textarea">): ReactNode {
  return <Field {...{ label, hint, error, className }}>{(wiring) => <textarea {...wiring} {...area} />}</Field>;
}

export function Checkbox({ label, ...input }: { label: ReactNode } & ComponentProps<"input">): ReactNode {
  return (
    <label className="flex min-h-11 cursor-pointer items-center gap-2 text-sm">
      <input type="checkbox" className="size-5 shrink-0 accent-ink" {...input} />
      {label}
    </label>
  );
}

function Field({
  label,
  hint,
  error,
  className = "",
  children,
}: Labelled & { children: (wiring: Wiring) => ReactNode }): ReactNode {
  const id = useId();
  const note = error ?? hint;
  const noteId = note ? `${id}-note` : undefined;
  return (
    <div className={`flex min-w-0 flex-col gap-1 ${className}`}>
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      {children({ id, className: "input", "aria-invalid": error !== undefined, "aria-describedby": noteId })}
      {note && (
        <p id={noteId} className={`text-sm ${error === undefined ? "text-muted" : "font-medium text-high"}`}>
          {note}
        </p>
      )}
    </div>
  );
}
