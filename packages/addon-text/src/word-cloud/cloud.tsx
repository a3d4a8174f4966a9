import { categoryColor, formatNumber, modeOf, type GestureMode } from "@kumquat/ui";
import { useEffect, useState, type ReactNode } from "react";
import { FONT, FONT_WEIGHT, layOutCloud, type Placed } from "./layout.js";
import type { Weighted } from "./widget.js";

interface CloudProps {
  readonly words: readonly Weighted[];
  readonly width: number;
  readonly height: number;
  readonly tilt: number;
  readonly colored: boolean;
  readonly selected: ReadonlySet<string>;
  readonly onPick: (words: string[], mode: GestureMode) => void;
}

/** Lays out once the font is there to measure, and once a resize has come to rest. */
function useLayout({ words, width, height, tilt }: CloudProps): readonly Placed[] {
  const [placed, setPlaced] = useState<readonly Placed[]>([]);
  // A new selection fetches the same words again, which must not move them.
  const content = JSON.stringify(words);
  useEffect(() => {
    let current = true;
    const timer = setTimeout(async () => {
      await document.fonts.load(`${FONT_WEIGHT} 12px ${FONT}`, content).catch(() => undefined);
      if (current)
        setPlaced(layOutCloud(JSON.parse(content) as Weighted[], width - 16, height - 16, tilt));
    }, 40);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [content, width, height, tilt]);
  return placed;
}

/** The words of a cloud, to put in a `Figure`. A click beside them selects none. */
export function Cloud(props: CloudProps): ReactNode {
  const { width, height, selected, onPick } = props;
  const placed = useLayout(props);
  const left = placed.length > 0 ? props.words.length - placed.length : 0;
  // Mixed with the text's colour, so that the palette's light ones can be read in both themes.
  const colorOf = (rank: number) =>
    props.colored
      ? `color-mix(in srgb, ${categoryColor(rank % 6)} 72%, var(--kq-text))`
      : undefined;
  const anySelected = placed.some(({ word }) => selected.has(word));
  return (
    <>
      <rect
        width={width}
        height={height}
        fill="transparent"
        onClick={(event) => onPick([], modeOf(event))}
      />
      <g
        className="kq-text-cloud"
        transform={`translate(${width / 2} ${height / 2})`}
        textAnchor="middle"
        fontFamily={FONT}
        fontWeight={FONT_WEIGHT}
      >
        {placed.map(({ word, weight, rank, text, size, rotate, x, y }) => (
          <text
            key={word}
            transform={`translate(${x} ${y}) rotate(${rotate})`}
            fontSize={size}
            fill={selected.has(word) ? "var(--kq-accent)" : colorOf(rank)}
            opacity={anySelected && !selected.has(word) ? 0.65 : undefined}
            textDecoration={selected.has(word) ? "underline" : undefined}
            data-word={text}
            onClick={(event) => onPick([word], modeOf(event))}
          >
            <title>{`${text}: ${formatNumber(weight)}`}</title>
            {text}
          </text>
        ))}
      </g>
      {left > 0 && (
        <text x={8} y={height - 6} fontSize={11} fill="var(--kq-text-muted)">
          No room for {left} of the words.
        </text>
      )}
    </>
  );
}
