import { messageOf } from "@kumquat/core/internal/browser";
import { Download } from "lucide-react";
import { useState, type ComponentProps, type ReactNode } from "react";
import { Button } from "../controls/button.js";
import { useElementSize } from "../view/hooks.js";
import { download } from "./export.js";
import { FONT } from "./text.js";

/** What plots and other figures take. */
export interface FigureOptions {
  /** What it shows, in words: its accessible name, and the name of its saved files. */
  readonly label: string;
  /** The default follows the app. */
  readonly theme?: "default" | "light" | "dark";
  /** It fills its container, and scrolls when that is smaller than this. */
  readonly minWidth?: number;
  readonly minHeight?: number;
  /** Controls of your own, in the bar above it. */
  readonly toolbar?: ReactNode;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The room that a figure has, and the SVG element once it is there. */
export function useSheet({ minWidth = 0, minHeight = 0 }: FigureOptions) {
  const [measure, room] = useElementSize();
  const [svg, setSvg] = useState<SVGSVGElement | null>(null);
  const width = room.width && Math.max(room.width, Math.ceil(minWidth));
  const height = room.height && Math.max(room.height, Math.ceil(minHeight));
  return {
    measure,
    svg,
    setSvg,
    width,
    height,
    scrolls: width > room.width || height > room.height,
  };
}

/** A bar of tools above an SVG element. */
export function Sheet(props: {
  options: FigureOptions;
  sheet: ReturnType<typeof useSheet>;
  tools?: ReactNode;
  attributes?: ComponentProps<"svg">;
  children: ReactNode;
}): ReactNode {
  const { label, theme = "default", toolbar } = props.options;
  const { measure, svg, setSvg, width, height } = props.sheet;
  const [problem, setProblem] = useState<string>();
  function save(format: "svg" | "png"): void {
    setProblem(undefined);
    if (svg) download(svg, label, format).catch((error: unknown) => setProblem(messageOf(error)));
  }
  return (
    <div className="kq-plot">
      <div className="kq-plot-tools" role="group" aria-label="Plot tools">
        {props.tools}
        {toolbar}
        <span className="kq-plot-spacer" />
        {(["svg", "png"] as const).map((format) => (
          <Button
            key={format}
            variant="quiet"
            aria-label={`Save as ${format.toUpperCase()}`}
            onClick={() => save(format)}
          >
            <Download aria-hidden />
            {format.toUpperCase()}
          </Button>
        ))}
      </div>
      {problem && (
        <p className="kq-problem" role="alert">
          The plot was not saved. {problem}
        </p>
      )}
      <div ref={measure} className="kq-plot-area" data-plot-theme={theme}>
        {width > 0 && height > 0 && (
          <svg
            ref={setSvg}
            width={width}
            height={height}
            viewBox={`0 0 ${width} ${height}`}
            role="figure"
            aria-label={label}
            tabIndex={0}
            fontFamily={FONT}
            fontSize={12}
            fill="var(--kq-text)"
            {...props.attributes}
          >
            {props.children}
          </svg>
        )}
      </div>
    </div>
  );
}

/** A drawing of your own in SVG, without axes. It saves as SVG and PNG, as a `Plot` does. */
export function Figure(
  props: FigureOptions & { readonly children?: ReactNode | ((size: Size) => ReactNode) },
): ReactNode {
  const sheet = useSheet(props);
  const { children } = props;
  const { width, height } = sheet;
  return (
    <Sheet options={props} sheet={sheet}>
      {width > 0 &&
        height > 0 &&
        (typeof children === "function" ? children({ width, height }) : children)}
    </Sheet>
  );
}
