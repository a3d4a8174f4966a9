import { Checkbox, TextInput } from "@kumquat/ui";
import type { ReactNode } from "react";
import type { SearchOptions } from "../search/query.js";

/** A query with its options, above the results. `children` are further controls. */
export function SearchBar(props: {
  label: string;
  query: string;
  onQuery: (query: string) => void;
  disabled?: boolean;
  options: SearchOptions;
  onOptions: (change: Partial<SearchOptions>) => void;
  children?: ReactNode;
}): ReactNode {
  const { options, onOptions } = props;
  return (
    <div className="kq-text-bar" role="search">
      <TextInput
        label={props.label}
        placeholder={props.label}
        value={props.query}
        onChange={props.onQuery}
        disabled={props.disabled}
        hideLabel
        autoFocus
      />
      <Checkbox
        label="Whole words"
        value={options.wholeWords}
        onChange={(wholeWords) => onOptions({ wholeWords })}
      />
      <Checkbox
        label="Match case"
        value={options.matchCase}
        onChange={(matchCase) => onOptions({ matchCase })}
      />
      {props.children}
    </div>
  );
}
