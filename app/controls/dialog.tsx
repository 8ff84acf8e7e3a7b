import { useEffect, useId, useRef, type ReactNode } from "react";

interface Props {
  title: string;
  onClose: () => void;
  isWide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. It holds the focus, closes on Escape, and gives the focus back. */
export function Dialog({ title, onClose, isWide = false, children }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => {
    const opener = document.activeElement;
    dialog.current?.showModal();
    return () => {
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  return (
    <dialog
      ref={dialog}
      aria-labelledby={titleId}
      onClose={(event) => event.target === dialog.current && onClose()}
      className={`panel m-auto w-[calc(100%-2rem)] text-left text-base text-ink shadow-xl backdrop:bg-black/60 ${isWide ? "max-w-5xl" : "max-w-lg"}`}
    >
      <div className="relative flex flex-col gap-4 p-5">
        <h2 id={titleId} className="pr-10 text-lg font-semibold">
          {title}
        </h2>
        {children}
        {/* Last, so that the focus starts on the first field. */}
        <button
          type="button"
          aria-label="Close"
          onClick={onClose}
          className="absolute top-3 right-3 size-11 cursor-pointer rounded text-2xl hover:bg-track"
        >
          ×
        </button>
      </div>
    </dialog>
  );
}
