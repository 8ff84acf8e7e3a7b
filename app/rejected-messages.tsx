import Link from "next/link";
import type { ReactNode } from "react";
import type { Status } from "../server/shared/api/types";
import { showRejected } from "./connections/rejection-table";

export function RejectedMessages({ status }: { status: Status }): ReactNode {
  if (status.recentRejections.length === 0) return null;
  return (
    <p className="panel p-4">
      <Link href="/connections/" className="link font-semibold">
        Some messages could not be used in full:
      </Link>{" "}
      {showRejected(status)}
    </p>
  );
}
