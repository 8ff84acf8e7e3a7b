import type { ReactNode } from "react";

interface Props {
  label: string;
  accept?: string;
  onChoose: (file: File) => void;
}

/** Opens the browser's file chooser. The same file can be chosen again, as after a new recording under one name. */
export function FileButton({ label, accept, onChoose }: Props): ReactNode {
  return (
    <label className="button relative outline-offset-2 outline-ink has-focus-visible:outline-2">
      {label}
      <input
        type="file"
        accept={accept}
        className="sr-only"
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) onChoose(file);
          target.value = "";
        }}
      />
    </label>
  );
}
