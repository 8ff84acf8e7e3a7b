import Link from "next/link";
import type { ReactNode } from "react";
import type { MachineView } from "../../server/shared/api/types";
import type { Code } from "../../server/shared/messages/catalogue";
import { sentencesOf } from "../../server/shared/messages/wording";
import { useMay } from "../access/use-may";
import { useUnits } from "../units/use-units";

interface Remedy {
  isOffered: boolean;
  /** The assumption that it would replace. */
  about: Code;
  words: string;
  href: string;
}

/** What the limits rest on, and what they leave out. With `hasLinks`, each assumption links to what would replace it. */
export function Basis({
  machine: { id, basis, coded },
  hasLinks,
}: {
  machine: MachineView;
  hasLinks: boolean;
}): ReactNode {
  const units = useUnits();
  const [mayTap, mayEdit] = [useMay("operator"), useMay("admin")];
  if (basis.length === 0) return null;
  const remedies: Remedy[] = [
    {
      isOffered: mayTap,
      about: "saw.stated-tension",
      words: "Make a tap test",
      href: `/calibration/?id=${id}#tap-test`,
    },
    { isOffered: mayEdit, about: "drill.no-deck", words: "Open the set-up", href: `/setup/?id=${id}` },
  ];

  return (
    <ul aria-label="What the limits rest on" className="flex flex-col gap-1 text-sm text-muted">
      {sentencesOf(basis, coded.basis, units).map((sentence, index) => {
        const remedy = remedies.find(
          ({ isOffered, about }) => hasLinks && isOffered && about === coded.basis[index]?.code,
        );
        return (
          <li key={sentence}>
            {sentence}{" "}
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
