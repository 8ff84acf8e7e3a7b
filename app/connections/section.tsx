import { useId, useState, type ReactNode } from "react";
import { showDuration } from "../../server/shared/display";
import { secondsBetween } from "../frame/time";

export const REFRESH_MS = 2000;
const MOST_ROWS = 50;

export const showAge = (time: string | null, now: string): string =>
  time === null ? "never" : `${showDuration(secondsBetween(time, now))} ago`;

interface Props<Item> {
  title: string;
  note?: ReactNode;
  items: Item[];
  /** What a search looks through. */
  textOf: (item: Item) => string;
  whenEmpty: string;
  children: (shown: Item[]) => ReactNode;
}

/** A titled list. Once it is long it can be searched, and shows only its first rows. */
export function Section<Item>({ title, note, items, textOf, whenEmpty, children }: Props<Item>): ReactNode {
  const titleId = useId();
  const [search, setSearch] = useState("");
  const found = items.filter((item) => textOf(item).toLowerCase().includes(search.trim().toLowerCase()));

  return (
    <section aria-labelledby={titleId} className="panel min-w-0 max-lg:[&_:is(td,th):not(:first-child)]:pl-0!">
      <div className="flex flex-wrap items-center gap-x-4 gap-y-1 p-4">
        <h2 id={titleId} className="text-lg font-semibold">
          {title}
        </h2>
        <p className="grow text-sm text-muted">{note}</p>
        {(items.length > 10 || search !== "") && (
          <input
            type="search"
            aria-label={`Search: ${title}`}
            placeholder="Search"
            className="input max-w-60"
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        )}
      </div>
      {found.length > 0 && children(found.slice(0, MOST_ROWS))}
      {(found.length === 0 || found.length > MOST_ROWS) && (
        <p className="border-t border-line p-4 text-sm text-muted">
          {found.length > 0 && `The first ${MOST_ROWS} of ${found.length}. Search for the others.`}
          {found.length === 0 && (items.length === 0 ? whenEmpty : "Nothing matches the search.")}
        </p>
      )}
    </section>
  );
}
