// Says that work is going on, once it has for a while, and offers to cancel it.
import { button, fill, html } from './dom.js';

const QUIET_MILLISECONDS = 400;

export class Activity {
  private readonly words = html('span', { role: 'status' });
  private readonly clock = html('span', { class: 'clock' });
  private readonly action = button('', () => (this.isCancelled ? this.resume() : this.cancel()));
  readonly element = html('div', { class: 'activity', hidden: '' }, this.words, this.clock, this.action);
  private ticker?: ReturnType<typeof setInterval>;
  private isCancelled = false;

  constructor(
    private readonly stop: () => void,
    private readonly resume: () => void,
  ) {
    addEventListener('keydown', ({ key }) => key === 'Escape' && !this.element.hidden && this.cancel());
  }

  setBusy(isBusy: boolean): void {
    if (isBusy === (this.ticker !== undefined)) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
    this.element.hidden = !this.isCancelled;
    if (!isBusy) return;
    const start = performance.now();
    this.ticker = setInterval(() => {
      if (this.element.hidden || this.isCancelled) this.say('Working…', 'Cancel');
      this.isCancelled = false;
      fill(this.clock, `${Math.floor((performance.now() - start) / 1000)} s`);
    }, QUIET_MILLISECONDS);
  }

  /** The state has changed, so what was cancelled is past. */
  reset(): void {
    if (this.isCancelled) this.element.hidden = true;
    this.isCancelled = false;
  }

  private cancel(): void {
    this.isCancelled = true;
    this.setBusy(false);
    this.stop();
    this.say('Cancelled.', 'Run again');
  }

  private say(words: string, action: string): void {
    this.element.hidden = false;
    fill(this.words, words);
    fill(this.action, action);
    fill(this.clock);
  }
}
