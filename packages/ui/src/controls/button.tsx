import type { ComponentProps, ReactNode } from "react";

/** A button. One that holds only an icon is `quiet`, and needs an `aria-label`. */
export function Button(
  props: ComponentProps<"button"> & { variant?: "primary" | "plain" | "quiet" },
): ReactNode {
  const { variant = "plain", className = "", ...rest } = props;
  return (
    <button
      type="button"
      title={props["aria-label"]}
      className={`kq-button kq-${variant} ${className}`}
      {...rest}
    />
  );
}
