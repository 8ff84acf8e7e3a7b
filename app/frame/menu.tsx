import Link from "next/link";
import { usePathname } from "next/navigation";
import { useId, type ReactNode } from "react";
import { Account } from "../access/account";
import { useMe } from "../access/use-may";
import { DisplayChoices } from "../preferences/display-choices";
import { ADMIN_PAGES, DAILY_PAGES, isCurrent, type Page } from "./pages";

/** The pages that have no tab, and this browser's choices. */
export function Menu(): ReactNode {
  const id = useId();
  const pathname = usePathname();
  const may = useMe()?.may ?? [];
  const isOnAdminPage = ADMIN_PAGES.some((page) => isCurrent(page, pathname));
  const links = (pages: Page[]): ReactNode =>
    pages.map((page) => (
      <Link
        key={page.path}
        href={page.path}
        aria-current={isCurrent(page, pathname) ? "page" : undefined}
        onClick={() => document.getElementById(id)?.hidePopover()}
        className="flex min-h-11 items-center rounded px-3 hover:bg-track aria-[current]:bg-track aria-[current]:font-semibold"
      >
        {page.label}
      </Link>
    ));

  return (
    <>
      <button type="button" popoverTarget={id} className={`tab ${isOnAdminPage ? "border-b-white text-white" : ""}`}>
        <svg viewBox="0 0 16 16" className="size-4 stroke-current stroke-2" aria-hidden>
          <path d="M1 3h14M1 8h14M1 13h14" />
        </svg>
        <span className="max-sm:sr-only">Menu</span>
      </button>
      <div
        id={id}
        popover="auto"
        className="panel inset-auto top-13 right-[max(0.5rem,50vw-44rem)] max-h-[calc(100dvh-4rem)] w-72 p-2 text-ink shadow-xl"
      >
        <nav aria-label="More pages">
          <div className="lg:hidden">{links(DAILY_PAGES.slice(2))}</div>
          {ADMIN_PAGES.length > 0 && <p className="caption px-3 pt-2">Administration</p>}
          {links(ADMIN_PAGES.filter(({ role }) => !role || may.includes(role)))}
        </nav>
        <div className="flex flex-col gap-3 p-3">
          <DisplayChoices />
          <Account />
        </div>
      </div>
    </>
  );
}
