// The editor of programs, with errors and invariants at their lines.
import { bracketMatching } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers, WidgetType, type DecorationSet } from '@codemirror/view';
import { minimalSetup } from 'codemirror';
import type { Remark } from '../engine/analysis.js';
import type { Problem } from '../engine/problem.js';
import { formula, html } from '../page/dom.js';
import { highlighting } from './highlighting.js';

const STATUS_SIGNS = { proved: '✓', unreachable: '✓', fails: '✗', unknown: '?' };

/** Stands under a line, and says what each domain found there. */
class RemarkWidget extends WidgetType {
  constructor(
    private readonly remark: Remark,
    private readonly domains: readonly string[],
  ) {
    super();
  }

  override eq(other: RemarkWidget): boolean {
    return JSON.stringify(this) === JSON.stringify(other);
  }

  toDOM(): HTMLElement {
    const { remark, domains } = this;
    const finding = (side: number, text: HTMLElement): HTMLElement =>
      html('span', { class: `finding side${side}` }, html('b', {}, domains[side]), ' ', text);
    if ('statuses' in remark) {
      const findings = remark.statuses.map(
        (status, side) =>
          status && finding(side, html('span', { class: status }, `${STATUS_SIGNS[status]} ${status}`)),
      );
      return html('div', { class: 'remark statuses', 'data-line': remark.line }, ...findings);
    }
    const findings = remark.invariants.map((text, side) => text && finding(side, formula(text)));
    const label = html('span', { class: 'place' }, remark.label);
    return html('div', { class: 'remark invariants', 'data-line': remark.line }, label, ...findings);
  }
}

const setRemarks = StateEffect.define<DecorationSet>();

/** While the text is edited, remarks move with their lines. */
const remarksField = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (remarks, { effects, changes }) =>
    effects.find((effect) => effect.is(setRemarks))?.value ?? remarks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Marks the word at the problem's place, or at the end of the text the last character before it. */
function diagnosticOf(text: Text, { line: number = 1, column = 1, reason }: Problem): Diagnostic {
  const line = text.line(Math.min(number, text.lines));
  const from = Math.min(line.from + column - 1, line.to);
  const word = /^(\w+|.?)/u.exec(text.sliceString(from, line.to))?.[0] ?? '';
  return { from, to: from + word.length, severity: 'error', message: reason };
}

export class Editor {
  private readonly view: EditorView;
  private isShowing = false;

  constructor(parent: HTMLElement, onEdit: (source: string) => void) {
    const extensions = [
      minimalSetup,
      lineNumbers(),
      lintGutter(),
      bracketMatching(),
      highlighting,
      remarksField,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program, in Simple or FAST' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        // The editor must finish its update before the page shows the new state in it.
        if (docChanged && !this.isShowing) queueMicrotask(() => onEdit(String(state.doc)));
      }),
    ];
    this.view = new EditorView({ parent, extensions });
  }

  showSource(source: string): void {
    const { state } = this.view;
    if (state.doc.eq(state.toText(source))) return;
    this.isShowing = true;
    this.view.dispatch({
      changes: { from: 0, to: state.doc.length, insert: source },
      effects: setRemarks.of(Decoration.none),
    });
    this.isShowing = false;
  }

  /** The last remarks stay, dimmed, so that the text does not jump about while it is typed. */
  showProblem(problem: Problem): void {
    const { state } = this.view;
    const hasPlace = problem.field === 'source' && problem.line !== undefined;
    this.view.dispatch(setDiagnostics(state, hasPlace ? [diagnosticOf(state.doc, problem)] : []));
  }

  showRemarks(remarks: readonly Remark[], domains: readonly string[]): void {
    const { state } = this.view;
    const widgets = remarks.map((remark) =>
      Decoration.widget({ widget: new RemarkWidget(remark, domains), block: true, side: 1 }).range(
        state.doc.line(Math.min(remark.line, state.doc.lines)).to,
      ),
    );
    this.view.dispatch(setDiagnostics(state, []), { effects: setRemarks.of(Decoration.set(widgets, true)) });
  }
}
