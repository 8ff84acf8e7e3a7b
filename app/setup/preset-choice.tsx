import Link from "next/link";
import type { ReactNode } from "react";
import { PRESETS } from "./presets";

export function PresetChoice(): ReactNode {
  return (
    <ul className="grid gap-3 sm:grid-cols-2 md:grid-cols-3">
      {[...PRESETS].map(([name, { label, about }]) => (
        <li key={name} className="grid">
          <Link href={`/setup/?new=${name}`} className="rounded-lg border border-edge bg-panel p-4 hover:bg-track">
            <strong className="block">{label}</strong>
            <span className="text-sm text-muted">{about}</span>
          </Link>
        </li>
      ))}
    </ul>
  );
}
