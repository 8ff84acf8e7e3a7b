import type { ReactNode } from "react";

interface Props {
  label: string;
  headings: string[];
  /** Plain `tr` and `td`. */
  children: ReactNode;
}

/** On a narrow screen it scrolls sideways by itself, by keyboard too, and the page does not. */
export function Table({ label, headings, children }: Props): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto -outline-offset-2">
      <table className="w-full text-left text-sm wrap-normal [&_:is(td,th)]:px-4 [&_:is(td,th)]:py-2">
        <thead>
          <tr>
            {headings.map((heading, index) =>
              heading === "" ? (
                <td key={index} />
              ) : (
                <th key={index} scope="col" className="caption">
                  {heading}
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody className="divide-y divide-line border-t border-line">{children}</tbody>
      </table>
    </div>
  );
}
