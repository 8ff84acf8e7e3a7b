import type { ReactNode } from "react";
import { Missing } from "./frame/missing";

export default function NotFound(): ReactNode {
  return <Missing>There is no page at this address.</Missing>;
}
