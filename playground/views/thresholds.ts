// The user's thresholds: lines that can be dragged in any of the pictures, and a slider for each.
import type { Handle, WideningResult } from '../engine/widening.js';
import { button, fill, html, svg } from '../page/dom.js';
import type { Figure } from '../page/figure.js';
import { setSlider, slider } from '../page/form.js';
import { Plane } from '../page/plane.js';

interface Row {
  readonly element: HTMLElement;
  readonly label: HTMLElement;
  readonly input: HTMLInputElement;
}

export class ThresholdControls {
  private readonly list = html('div', { class: 'thresholds' });
  private readonly adders = [0, 1].map((axis) => button('', () => this.add(axis)));
  readonly element = html(
    'div',
    { class: 'stack' },
    this.list,
    html('div', { class: 'row' }, ...this.adders),
  );
  private readonly rows: Row[] = [];
  private handles: readonly Handle[] = [];
  private result?: WideningResult;
  private plane?: Plane;

  constructor(private readonly change: (thresholds: string) => void) {}

  /** Lets the thresholds be dragged in this figure. */
  watch(figure: Figure): void {
    const { canvas } = figure;
    let dragged: number | undefined;
    canvas.addEventListener('pointerdown', (event) => {
      const index = (event.target as Element).closest('.handle')?.getAttribute('data-index');
      if (!index) return;
      dragged = Number(index);
      // The line itself is replaced with each new picture.
      canvas.setPointerCapture(event.pointerId);
      event.preventDefault();
    });
    // A finger on a threshold drags it, and elsewhere scrolls.
    canvas.addEventListener('touchstart', (event) => dragged === undefined || event.preventDefault(), {
      passive: false,
    });
    canvas.addEventListener('lostpointercapture', ({ target }) => target === canvas && (dragged = undefined));
    canvas.addEventListener('pointermove', (event) => {
      const plane = Plane.of(figure, this.result?.integral ?? true);
      const handle = dragged === undefined ? undefined : this.handles[dragged];
      if (!plane || !handle || dragged === undefined) return;
      this.move(dragged, String(plane.snap(handle.axis, plane.valuesAt(event)[handle.axis] + this.offset())));
    });
  }

  /** `isLatest` says that no newer change is on its way, which the sliders must not be pulled back from. */
  show(result: WideningResult, figures: readonly Figure[], isLatest: boolean): void {
    this.result = result;
    const planes = figures.map((figure) => Plane.of(figure, result.integral));
    this.plane = planes.find(Boolean);
    figures.forEach((figure, i) =>
      figure.overlay(
        'handles',
        ...result.handles.map((handle, index) => this.grip(planes[i], handle, index)),
      ),
    );
    if (!isLatest) return;
    this.handles = result.handles;
    this.adders.forEach((adder, axis) => {
      adder.textContent = `Add one on ${result.axes[axis]}`;
      adder.disabled = !this.plane;
    });
    for (const { element } of this.rows.splice(this.handles.length)) element.remove();
    this.handles.forEach(({ test, value, at, axis }, index) => {
      const { label, input } = (this.rows[index] ??= this.newRow(index));
      fill(label, `${test} ${value}`);
      input.ariaLabel = `Threshold ${index + 1}, ${test}`;
      input.disabled = axis < 0 || !this.plane;
      if (this.plane && axis >= 0) setSlider(input, this.plane.stops(axis), at);
    });
  }

  /** Over the integers the line of `x >= 3` runs between the cells 2 and 3. */
  private offset(): number {
    return this.result?.integral ? 0.5 : 0;
  }

  private grip(plane: Plane | undefined, { axis, at }: Handle, index: number): SVGElement | false {
    const place = at - this.offset();
    if (!plane || axis < 0 || !plane.shows(axis, place)) return false;
    const along = plane.pixel(axis, place);
    const knob = axis === 0 ? { cx: along, cy: 0 } : { cx: plane.view.width, cy: along };
    return svg(
      'g',
      { class: `handle ${axis === 0 ? 'across' : 'up'}`, 'data-index': index },
      plane.line(axis, place, 'reach'),
      svg('circle', { ...knob, r: 8 }),
    );
  }

  private newRow(index: number): Row {
    const [label, input] = [html('code'), slider((value) => this.move(index, value))];
    const remove = button('×', () => this.write(this.handles.toSpliced(index, 1)), {
      'aria-label': `Remove threshold ${index + 1}`,
    });
    return {
      element: this.list.appendChild(html('div', { class: 'row' }, label, input, remove)),
      label,
      input,
    };
  }

  private add(axis: number): void {
    if (!this.plane) return;
    const { min, max } = this.plane.stops(axis);
    const at = this.plane.snap(axis, min + 0.85 * (max - min));
    this.write([...this.handles, { test: `${this.result?.axes[axis]} >=`, value: String(at), at, axis }]);
  }

  private move(index: number, value: string): void {
    if (value !== this.handles[index].value)
      this.write(this.handles.with(index, { ...this.handles[index], value }));
  }

  private write(handles: readonly Handle[]): void {
    this.handles = handles;
    this.change(handles.map(({ test, value }) => `${test} ${value}`).join(', '));
  }
}
