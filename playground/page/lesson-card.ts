// The lesson above a view: what to see, a question, and its answer on request.
import { LESSONS, type Lesson } from '../lessons.js';
import { button, fill, formula, html, type Child } from './dom.js';

function prose(text: string): Child[] {
  return text.split('`').map((piece, index) => (index % 2 === 1 ? formula(piece) : piece));
}

export class LessonCard {
  readonly picker = html(
    'select',
    { name: 'lesson', 'aria-label': 'Lesson' },
    new Option('No lesson', ''),
    ...LESSONS.map(({ id, title }, index) => new Option(`${index + 1}. ${title}`, id)),
  );
  private index = -1;
  private readonly text = html('div', { class: 'text', 'aria-live': 'polite' });
  private readonly previous = button('← Back', () => this.open(LESSONS[this.index - 1]));
  private readonly next = button('Next →', () => this.open(LESSONS[this.index + 1]), { class: 'primary' });
  readonly element = html(
    'aside',
    { class: 'lesson', 'aria-label': 'Lesson', hidden: '' },
    this.text,
    html(
      'div',
      { class: 'row' },
      this.previous,
      button('Reset', () => this.open(LESSONS[this.index])),
      this.next,
    ),
  );

  /** `open` is given no lesson to close the card, and keep the state. */
  constructor(private readonly open: (lesson?: Lesson) => void) {
    this.picker.addEventListener('change', () => open(LESSONS[this.picker.selectedIndex - 1]));
  }

  show(id: string | undefined): void {
    const index = LESSONS.findIndex((lesson) => lesson.id === id);
    if (index === this.index) return;
    this.index = index;
    this.picker.selectedIndex = index + 1;
    this.element.hidden = index < 0;
    if (index < 0) return;
    const { title, observe, question, answer } = LESSONS[index];
    this.previous.disabled = index === 0;
    this.next.disabled = index === LESSONS.length - 1;
    fill(
      this.text,
      html('p', {}, html('strong', { class: 'title' }, `${index + 1}. ${title}`), ' ', ...prose(observe)),
      html('p', {}, html('strong', {}, 'Try: '), ...prose(question)),
      html('details', {}, html('summary', {}, 'Answer'), html('p', {}, ...prose(answer))),
    );
  }
}
