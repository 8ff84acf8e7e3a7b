import Link from "next/link";
import type { ReactNode } from "react";

export function Missing({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="panel p-6">
      {children}{" "}
      <Link href="/" className="underline">
        See all machines
      </Link>
    </p>
  );
}
