import { useLayoutEffect, useRef, type ReactNode } from "react";
import type { RasterImage } from "../../raster/series.js";
import { ordered, type Range } from "../../raster/viewport.js";
import { useHost } from "../../view/host.js";
import { useAnswer } from "../../view/use-answer.js";
import { imageAddress, paintCanvas, PRINT_SCALE, printers } from "../export.js";
import type { ImageItem, RasterItem } from "../types.js";
import type { ItemProps } from "./props.js";

/** A canvas inside the SVG, which takes pixels far sooner than an `image` could decode them. */
function Bitmap(props: {
  image: RasterImage;
  /** The screen coordinates of the image's first and last column, and of its first and last row. */
  across: Range;
  down: Range;
  crisp: boolean | undefined;
  print: () => Promise<RasterImage | undefined>;
}): ReactNode {
  const { image, across, down, crisp, print } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [[x, right], [y, bottom]] = [ordered(across), ordered(down)];
  const size = { width: right - x, height: bottom - y };
  const usable = size.width < 1e7 && size.height < 1e7;
  useLayoutEffect(() => {
    if (canvas.current) paintCanvas(canvas.current, image);
  }, [image, usable]);
  function register(element: SVGForeignObjectElement | null): void {
    if (!element) return;
    printers.set(element, async () => {
      const sharp = await print();
      return sharp && imageAddress(sharp, crisp ? size : undefined);
    });
  }
  if (!usable) return;
  const [flipX, flipY] = [across[0] > across[1], down[0] > down[1]];
  const mirror = `matrix(${flipX ? -1 : 1} 0 0 ${flipY ? -1 : 1} ${flipX ? x + right : 0} ${flipY ? y + bottom : 0})`;
  return (
    <foreignObject
      ref={register}
      x={x}
      y={y}
      {...size}
      transform={flipX || flipY ? mirror : undefined}
    >
      <canvas ref={canvas} className={crisp ? "kq-plot-crisp" : undefined} />
    </foreignObject>
  );
}

export function Picture({ item, x, y }: ItemProps<ImageItem>): ReactNode {
  const { image } = item;
  return (
    <Bitmap
      image={image}
      across={[x(item.x[0]), x(item.x[1])]}
      down={[y(item.y[0]), y(item.y[1])]}
      crisp
      print={async () => image}
    />
  );
}

/** Until the next image has come, the last one follows the zoom. */
export function Raster({ item, frame, x, y }: ItemProps<RasterItem>): ReactNode {
  const { revision } = useHost().status;
  const viewport = frame.viewportOf(item);
  const { data, loading, error } = useAnswer(
    JSON.stringify([revision, viewport, item.version]),
    async () => {
      const image = await item.draw(viewport);
      return image && { image, viewport };
    },
  );
  const shown = data?.viewport;
  return (
    <g data-raster={loading ? "loading" : "ready"} aria-busy={loading}>
      {data && shown && (
        <Bitmap
          image={data.image}
          across={[x(shown.x[0]), x(shown.x[1])]}
          down={[y(shown.y[1]), y(shown.y[0])]}
          crisp={item.crisp}
          print={async () => item.draw({ ...shown, scale: PRINT_SCALE, dark: false })}
        />
      )}
      {error && (
        <text role="alert" x={frame.left + 8} y={frame.top + 16} fill="var(--kq-error)">
          {error}
        </text>
      )}
    </g>
  );
}
