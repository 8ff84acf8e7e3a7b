import type { ComponentProps, ReactNode } from "react";

const LOOKS = { plain: "button", primary: "button-primary", danger: "button-danger" };

/** It submits a form only with `type="submit"`. For a link, use the class `button`. */
export function Button({
  look = "plain",
  className = "",
  ...button
}: ComponentProps<"button"> & { look?: keyof typeof LOOKS }): ReactNode {
  return <button type="button" className={`${LOOKS[look]} ${className}`} {...button} />;
}
