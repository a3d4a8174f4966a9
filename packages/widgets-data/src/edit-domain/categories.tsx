import type { CategoryEdit } from "@kumquat/table";
import { Button, Checkbox, NumberInput, Section, Select, TextInput } from "@kumquat/ui";
import { useState, type ReactNode } from "react";
import { choicesOf, compact, EntryButtons } from "../editors/entries.js";
import { inOrder, rareCategories, shortened, type Rarity } from "./category-list.js";
import type { Category } from "./describe.js";

const PAGE = 100;
const RARITIES: Record<Rarity, string> = {
  rows: "With fewer rows than",
  percent: "With a percentage below",
  top: "Not among the top",
};
const alphabet = new Intl.Collator("en", { numeric: true });

function MergeRare(props: {
  onMerge: (rarity: Rarity, limit: number, name: string) => void;
}): ReactNode {
  const [rarity, setRarity] = useState<Rarity>("rows");
  const [limit, setLimit] = useState(10);
  const [name, setName] = useState("other");
  return (
    <div className="kq-row kq-merge-rare">
      <Select
        label="Merge categories"
        value={rarity}
        choices={choicesOf(RARITIES)}
        onChange={setRarity}
      />
      <NumberInput label="Limit" min={0} value={limit} onChange={setLimit} />
      <TextInput label="Into" value={name} onChange={setName} />
      <Button disabled={name === ""} onClick={() => props.onMerge(rarity, limit, name)}>
        Merge
      </Button>
    </div>
  );
}

/** Renames, colours, drops, merges and reorders the categories of one column. */
export function Categories(props: {
  categories: readonly Category[];
  edits: readonly CategoryEdit[];
  onChange: (edits: CategoryEdit[]) => void;
}): ReactNode {
  const { categories } = props;
  const [drawn, setDrawn] = useState(PAGE);
  const originals = new Map(categories.map((category) => [category.value, category]));
  const list = inOrder(categories, props.edits);
  const setList = (changed: CategoryEdit[]) => props.onChange(shortened(categories, changed));
  const rowsOf = ({ value }: CategoryEdit) => originals.get(value)?.rows ?? 0;
  const nameOf = ({ value, name }: CategoryEdit) => name || value;

  function merge(rarity: Rarity, limit: number, name: string): void {
    const rare = rareCategories(categories, rarity, limit);
    const merged = list.filter(({ value }) => rare.has(value)).map((edit) => ({ ...edit, name }));
    setList([...list.filter(({ value }) => !rare.has(value)), ...merged]);
  }

  return (
    <Section title="Categories">
      <div className="kq-categories">
        {list.slice(0, drawn).map((edit, index) => {
          const { value } = edit;
          const original = originals.get(value);
          const change = (to: Partial<CategoryEdit>) =>
            setList(list.with(index, compact({ ...edit, ...to })));
          return (
            <div key={value} className="kq-category">
              <input
                type="color"
                aria-label={`Colour of ${value}`}
                value={edit.color ?? original?.color ?? "#888888"}
                onChange={({ target }) => change({ color: target.value })}
              />
              <span className="kq-pick-name" title={value}>
                {value}
              </span>
              <span className="kq-pick-note">
                {original?.rows.toLocaleString("en-US") ?? "missing"}
              </span>
              <TextInput
                label={`New name of ${value}`}
                hideLabel
                placeholder={edit.drop ? "Made missing" : "New name"}
                disabled={edit.drop}
                value={edit.drop ? "" : (edit.name ?? "")}
                onChange={(name) => change({ name: name || undefined })}
              />
              <Checkbox
                label={`Keep ${value}`}
                hideLabel
                value={!edit.drop}
                onChange={(keep) => change({ drop: !keep || undefined })}
              />
              <EntryButtons
                name={value}
                {...{ list, index }}
                onChange={setList}
                movable={!!original}
                removable={!original}
              />
            </div>
          );
        })}
      </div>
      <p className="kq-hint">
        Categories with one name are merged. Untick one to make its values missing.
      </p>
      <div className="kq-row">
        <Button
          onClick={() => setList(list.toSorted((a, b) => alphabet.compare(nameOf(a), nameOf(b))))}
        >
          Sort by name
        </Button>
        <Button onClick={() => setList(list.toSorted((a, b) => rowsOf(b) - rowsOf(a)))}>
          Sort by frequency
        </Button>
        {list.length > drawn && (
          <Button onClick={() => setDrawn(drawn + PAGE)}>
            Show more of {list.length.toLocaleString("en-US")}
          </Button>
        )}
      </div>
      <MergeRare onMerge={merge} />
    </Section>
  );
}
