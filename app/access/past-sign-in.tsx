"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { SIGN_IN_PATH } from "./sign-in-address";

/** The sign-in page stands alone, since all of the frame needs a sign-in. */
export function PastSignIn({ page, children }: { page: ReactNode; children: ReactNode }): ReactNode {
  return `${usePathname()}/`.startsWith(SIGN_IN_PATH) ? page : children;
}
