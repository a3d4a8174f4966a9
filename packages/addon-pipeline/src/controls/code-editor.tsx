import { autocompletion, closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { EditorState, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { useEffect, useImperativeHandle, useRef, type ReactNode, type Ref } from "react";
import "./controls.css";
import { editorTheme } from "./editor-theme.js";

export interface EditorHandle {
  /** Reports the text if it has been edited, and tells whether it had. */
  commit(): boolean;
  goTo(line: number): void;
}

interface EditorProps {
  readonly ref?: Ref<EditorHandle>;
  readonly label: string;
  readonly value: string;
  /** Gets the text on leaving the editor, never while it is half typed. Without it, it is read-only. */
  readonly waitForEnter?: (text: string) => void;
  /** Ctrl+Enter or Cmd+Enter. */
  readonly onRun?: () => void;
  readonly language: Extension;
  readonly placeholder?: string;
  /** The line to mark. The mark is set again for each new object. */
  readonly failure?: { readonly line?: number };
}

const markLine = StateEffect.define<number | undefined>();

/** Marks one line, until the next edit. */
const failedLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (!effect.value || effect.value > newDoc.lines) return Decoration.none;
    const mark = Decoration.line({ class: "kq-failed-line" });
    return Decoration.set(mark.range(newDoc.line(effect.value).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** CodeMirror, filling its area. Tab leaves it, so that the keyboard is never trapped. */
export function CodeEditor(props: EditorProps): ReactNode {
  const { label, value, language, failure, placeholder: hint = "" } = props;
  const readOnly = !props.waitForEnter;
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  const edited = useRef(false);
  const latest = useRef(props);
  useEffect(() => void (latest.current = props));

  function commit(): boolean {
    const text = editor.current?.state.doc.toString();
    const changed = edited.current && text !== undefined && text !== latest.current.value;
    edited.current = false;
    if (changed) latest.current.waitForEnter?.(text);
    return changed;
  }

  useImperativeHandle(props.ref, () => ({
    commit,
    goTo(line) {
      const view = editor.current;
      if (!view || line > view.state.doc.lines) return;
      view.dispatch({
        selection: { anchor: view.state.doc.line(line).from },
        scrollIntoView: true,
      });
      view.focus();
    },
  }));

  useEffect(() => {
    const run = { key: "Mod-Enter", run: () => (latest.current.onRun?.(), true) };
    // It does not take the key, which goes on to the app with the text already reported.
    const save = { key: "Mod-s", run: () => (commit(), false) };
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: latest.current.value,
      extensions: [
        [lineNumbers(), history(), indentOnInput(), bracketMatching(), closeBrackets()],
        [autocompletion(), language, editorTheme, failedLine, placeholder(hint)],
        keymap.of([
          run,
          save,
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
        ]),
        EditorView.lineWrapping,
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged }) => void (edited.current ||= docChanged)),
      ],
    });
    editor.current = view;
    // Switching to another program must not run what is half typed.
    const leave = ({ relatedTarget }: FocusEvent) =>
      document.hasFocus() && !view.dom.contains(relatedTarget as Node | null) && commit();
    const warn = (event: Event) => edited.current && event.preventDefault();
    view.dom.addEventListener("focusout", leave);
    window.addEventListener("beforeunload", warn);
    return () => {
      commit();
      window.removeEventListener("beforeunload", warn);
      view.destroy();
    };
  }, [label, language, hint, readOnly]);

  // The setting can also change from elsewhere, as on undo. What is being typed comes first.
  useEffect(() => {
    const view = editor.current;
    if (!view || edited.current || view.state.doc.toString() === value) return;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: value } });
    edited.current = false;
  }, [value]);

  useEffect(() => editor.current?.dispatch({ effects: markLine.of(failure?.line) }), [failure]);

  return <div ref={parent} className="kq-pipeline-editor" />;
}
