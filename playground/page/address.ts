// Keeps the scene in the browser's address and history.
import { formatLink } from '../state/link.js';
import type { Scene } from '../state/state.js';

/** Browsers refuse to change the address many times a second. */
const MILLISECONDS_BETWEEN_CHANGES = 350;
/** Firefox takes no longer address, and Chromium twice as much. */
export const LONGEST_LINK = 1_000_000;

export class Address {
  private unwritten?: Scene;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    onNavigate: (hash: string) => void,
    private readonly onTooLong: () => void,
  ) {
    addEventListener('popstate', () => {
      this.unwritten = undefined;
      onNavigate(location.hash);
    });
    // Before the user can get at the address bar, or leave.
    for (const type of ['blur', 'beforeunload']) addEventListener(type, () => this.flush());
  }

  /** Changes the current entry of the history, soon. */
  amend(scene: Scene): void {
    this.unwritten = scene;
    this.timer ??= setTimeout(() => this.flush(), MILLISECONDS_BETWEEN_CHANGES);
  }

  /** Starts a new entry. */
  push(scene: Scene): void {
    this.flush();
    this.write('pushState', scene);
  }

  /** Gives false if the scene does not fit. */
  flush(scene = this.unwritten): boolean {
    clearTimeout(this.timer);
    this.timer = this.unwritten = undefined;
    return !scene || this.write('replaceState', scene);
  }

  private write(method: 'pushState' | 'replaceState', scene: Scene): boolean {
    const link = formatLink(scene);
    if (link.length <= LONGEST_LINK) history[method](null, '', `#${link}`);
    else this.onTooLong();
    return link.length <= LONGEST_LINK;
  }
}
