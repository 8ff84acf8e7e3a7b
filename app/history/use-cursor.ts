import { useState, type ComponentProps, type KeyboardEvent, type PointerEvent } from "react";
import { BUCKETS } from "./time-range";

/** A shorter drag is a click or a tap. */
const SHORTEST_DRAG_PIXELS = 8;
const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -BUCKETS / 10,
  PageUp: BUCKETS / 10,
  Home: -BUCKETS,
  End: BUCKETS,
};

export interface Cursor {
  /** The bucket under it. */
  bucket: number | undefined;
  /** The stretch that is being dragged over, as shares of the width. */
  selection: [start: number, end: number] | undefined;
  /** For each plot. */
  pointer: ComponentProps<"div">;
  /** For the one element that takes the focus. */
  keyboard: ComponentProps<"div">;
}

/** One cursor for all charts. A drag selects a stretch, and so do Shift with the arrow keys, then Enter. */
export function useCursor(onSelect?: (start: number, end: number) => void): Cursor {
  const [bucket, moveTo] = useState<number>();
  const [anchor, setAnchor] = useState<number>();
  const selection: Cursor["selection"] =
    anchor === undefined || bucket === undefined || anchor === bucket
      ? undefined
      : [Math.min(anchor, bucket) / BUCKETS, (Math.max(anchor, bucket) + 1) / BUCKETS];

  function finish(isSelected: boolean): void {
    if (isSelected && selection) onSelect?.(...selection);
    setAnchor(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (event.key === "Enter" || event.key === "Escape") finish(event.key === "Enter");
    if (step === undefined || event.altKey) return;
    event.preventDefault();
    const from = bucket ?? BUCKETS - 1;
    setAnchor(event.shiftKey && onSelect ? (anchor ?? from) : undefined);
    moveTo(within(from + step));
  }

  return {
    bucket,
    selection,
    pointer: {
      onPointerDown(event) {
        moveTo(bucketUnder(event));
        if (!onSelect || event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setAnchor(bucketUnder(event));
      },
      onPointerMove: (event) => moveTo(bucketUnder(event)),
      onPointerUp: ({ currentTarget }) =>
        finish(
          selection !== undefined && (selection[1] - selection[0]) * currentTarget.clientWidth >= SHORTEST_DRAG_PIXELS,
        ),
      onPointerCancel: () => finish(false),
      // A finger would hide what it points at, so the cursor stays where it was lifted.
      onPointerLeave: ({ pointerType }) => pointerType === "mouse" && moveTo(undefined),
    },
    keyboard: { onKeyDown, onBlur: () => finish(false) },
  };
}

const within = (bucket: number): number => Math.min(BUCKETS - 1, Math.max(0, bucket));

function bucketUnder({ currentTarget, clientX }: PointerEvent): number {
  const { left, width } = currentTarget.getBoundingClientRect();
  return within(Math.floor((BUCKETS * (clientX - left)) / width));
}
