import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/core/monitor/view";
import { useMay } from "../access/use-may";
import { useUnits } from "../units/use-units";

/** What the limits rest on, and what they leave out. With `hasLinks`, each assumption links to what would replace it. */
export function Basis({ machine: { id, basis }, hasLinks }: { machine: MachineView; hasLinks: boolean }): ReactNode {
  const { say } = useUnits();
  const [mayTap, mayEdit] = [useMay("operator"), useMay("admin")];
  if (basis.length === 0) return null;
  const remedies = [
    { isOffered: mayTap, about: "tap test", words: "Make a tap test", href: `/calibration/?id=${id}#tap-test` },
    { isOffered: mayEdit, about: "no deck", words: "Open the set-up", href: `/setup/?id=${id}` },
  ].filter(({ isOffered }) => hasLinks && isOffered);

  return (
    <ul aria-label="What the limits rest on" className="flex flex-col gap-1 text-sm text-muted">
      {basis.map((sentence) => {
        const remedy = remedies.find(({ about }) => sentence.includes(about));
        return (
          <li key={sentence}>
            {say(sentence)}{" "}
            {remedy && (
              <Link href={remedy.href} prefetch={false} className="link whitespace-nowrap text-ink">
                {remedy.words}
              </Link>
            )}
          </li>
        );
      })}
    </ul>
  );
}
