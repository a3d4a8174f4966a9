import type { ReactNode } from "react";
import type { PlotFrame, PlotItem } from "../types.js";
import { Arrow, Marker, Rule } from "./annotations.js";
import { Band, Curve } from "./curves.js";
import { Picture, Raster } from "./images.js";
import { Labels, Points } from "./points.js";
import { Rects } from "./rects.js";

export function Item({ item, frame }: { item: PlotItem; frame: PlotFrame }): ReactNode {
  const place = { frame, x: frame.scale(item.xAxis ?? "x"), y: frame.scale(item.yAxis ?? "y") };
  switch (item.type) {
    case "points":
      return <Points item={item} {...place} />;
    case "labels":
      return <Labels item={{ ...item, type: "points" }} {...place} />;
    case "curve":
      return <Curve item={item} {...place} />;
    case "band":
      return <Band item={item} {...place} />;
    case "rects":
      return <Rects item={item} {...place} />;
    case "rule":
      return <Rule item={item} {...place} />;
    case "marker":
      return <Marker item={item} {...place} />;
    case "arrow":
      return <Arrow item={item} {...place} />;
    case "image":
      return <Picture item={item} {...place} />;
    case "raster":
      return <Raster item={item} {...place} />;
  }
}
