
/** @type {Record<string, {style: string, mark: string, words: string}>} */
const pixelKinds = {
  '#': {style: 'lit', mark: '', words: 'lit'},
  '.': {style: '', mark: '', words: 'dark'},
  'X': {style: 'lit wrong', mark: '×', words: 'lit, but should be dark'},
  'o': {style: 'wrong', mark: 'o', words: 'dark, but should be lit'},
  '?': {style: 'unknown', mark: '?', words: 'not compared'},
};

/** @type {Record<string, Pixel>} */
const arrowMoves = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]};

/** @type {(value: number, count: number) => number} */
const within = (value, count) => Math.min(Math.max(value, 0), count - 1);

/** Steps through one vector's frames. */
class Viewer {
  /**
   * @param {View} view
   * @param {boolean} failed
   */
  constructor(view, failed) {
    this.view = view;
    this.failed = failed;
    this.at = view.opensAt;
    /** @type {Pixel} */
    this.pixel = view.pixel;
    this.label = html('output', {id: 'frame'});
    this.slider = /** @type {HTMLInputElement} */ (
      html('input', {type: 'range', min: 0, max: view.frames.length - 1, 'aria-label': 'Frame'}));
    this.slider.addEventListener('input', () => this.stepTo(this.slider.valueAsNumber));
    this.previous = button(['‹ Previous'], {id: 'previous'}, () => this.stepTo(this.at - 1));
    this.next = button(['Next ›'], {id: 'next'}, () => this.stepTo(this.at + 1));
    this.panels = html('div', {class: 'stack'});
    this.busRows = view.bus.map(([time, step, line, wire, meaning, ack, rules, isCause]) =>
      tableRow([milliseconds(time), line ? `${step}, line ${line}` : String(step), wire,
                meaning + (isCause ? '  ◀ cause' : ''), ack, faint(rules)],
               {class: isCause ? 'wrong' : ''}));
    this.bus = html('div', {class: 'scroll', id: 'bus', tabindex: 0},
                    table(['Time', 'Step', 'Wire', 'Meaning', 'Reply', 'Rules'], this.busRows,
                          {class: 'mono'}));
  }

  /** @param {HTMLElement} parent */
  mount(parent) {
    const {view} = this;
    if (view.frames.length > 0) {
      const back = button(['To the failure'], {id: 'failure'}, () => this.stepTo(view.opensAt));
      const kept = view.framesSeen > view.frames.length
        ? `the last ${view.frames.length} of ${plural(view.framesSeen, 'frame')}` : '';
      parent.append(html('div', {class: 'card stepper'}, this.previous, this.slider, this.next,
                         this.failed ? back : '', this.label, faint(kept)), this.panels);
    }
    const kept = view.linesSeen > view.bus.length
      ? ` the last ${view.bus.length} of ${plural(view.linesSeen, 'line')};` : '';
    parent.append(card(html('h3', {}, 'Decoded bus', faint(`${kept} a bar marks this frame`)), this.bus));
    if (view.frames.length > 0) this.stepTo(this.at);
    this.scrollBusTo(this.busRows.find((row) => row.classList.contains('wrong')));
  }

  /** @param {HTMLElement | undefined} row */
  scrollBusTo(row) {
    if (row) this.bus.scrollTop = row.offsetTop - this.bus.clientHeight / 2;
  }

  /** @param {number} at */
  stepTo(at) {
    const {frames, bus, opensAt} = this.view;
    this.at = within(at, frames.length);
    const frame = frames[this.at];
    this.slider.valueAsNumber = this.at;
    this.previous.setAttribute('aria-disabled', String(this.at === 0));
    this.next.setAttribute('aria-disabled', String(this.at === frames.length - 1));
    const role = !this.failed || this.at < opensAt ? ''
      : this.at === opensAt ? ', where it fails' : ', after the failure, with the bus held still';
    this.label.replaceChildren(
      html('strong', {}, frame.number < 0 ? 'Scan stopped' : `Frame ${frame.number}`),
      ` at ${milliseconds(frame.start)}${role}`);
    const end = frame.start + frame.length;
    bus.forEach(([time], line) =>
      this.busRows[line].classList.toggle('in-frame', time >= frame.start && time < end));
    this.scrollBusTo(this.busRows[bus.filter(([time]) => time < end).length - 1]);
    this.draw();
  }

  /**
   * @param {Pixel} pixel
   * @param {string} glassId The glass that keeps the focus.
   */
  select([com, seg], glassId) {
    this.pixel = [within(com, this.view.coms), within(seg, this.view.segs)];
    this.draw();
    /** @type {HTMLElement} */ (this.panels.querySelector(`#${glassId} [tabindex="0"]`)).focus();
  }

  draw() {
    const frame = this.view.frames[this.at];
    const state = this.view.states[frame.state];
    this.panels.replaceChildren(
      this.glassCard(frame),
      html('div', {class: 'pair'}, this.pinsCard(frame), this.voltageCard(frame)),
      card(html('h3', {}, 'RAM and registers ', faint('by the end of the frame; x is not compared')),
           html('div', {class: 'stack'}, this.valueTable('ram', 'column', state.ram),
                this.valueTable('registers', 'register', state.registers))));
  }

  /** @type {(id: string, rows: string[]) => HTMLElement} */
  glass = (id, rows) => {
    const ruler = [...rows[0]].map((_, seg) => html('span', {}, seg % 4 ? '' : String(seg)));
    const lines = rows.map((row, com) => html('div', {}, html('span', {}, `com${com}`),
      ...[...row].map((symbol, seg) => {
        const {style, mark, words} = pixelKinds[symbol];
        const picked = com === this.pixel[0] && seg === this.pixel[1];
        const name = `com${com}/seg${seg}: ${words}`;
        return button([mark], {class: `pixel ${style}`, title: name, 'aria-label': name,
                               'aria-pressed': picked, tabindex: picked ? 0 : -1},
                      () => this.select([com, seg], id));
      })));
    const glass = html('div', {id, class: 'glass', role: 'group', 'aria-label': id.replace('-', ' '),
                               style: `--segs: ${this.view.segs}`},
                       html('div', {'aria-hidden': true}, html('span', {}, 'seg'), ...ruler), ...lines);
    glass.addEventListener('keydown', (event) => {
      const move = arrowMoves[event.key];
      if (!move) return;
      event.preventDefault();
      this.select([this.pixel[0] + move[0], this.pixel[1] + move[1]], id);
    });
    return glass;
  };

  /** @type {(frame: Frame) => HTMLElement} */
  glassCard = (frame) => {
    const {glasses, hasClone} = this.view;
    const actual = glasses[frame.actualGlass];
    const wrong = actual.join('').replace(/[^Xo]/g, '').length;
    const verdict = frame.settled ? plural(wrong, 'wrong pixel')
                                  : 'not marked, as the display is changing or blinking';
    /** @type {(id: string, text: string | null) => HTMLElement | string} */
    const reading = (id, text) => text === null ? '' : html('p', {id, class: 'reading'}, text);
    return card(
      html('div', {class: 'pair'},
           html('div', {}, html('h3', {}, 'Expected glass ', faint(this.view.glassMisfit)),
                reading('expected-text', frame.expectedText),
                this.glass('expected-glass', glasses[frame.expectedGlass])),
           hasClone ? html('div', {}, html('h3', {}, 'Actual glass ', faint(verdict)),
                           reading('actual-text', frame.actualText),
                           this.glass('actual-glass', actual)) : ''),
      html('p', {class: 'legend'}, '× should be dark\u2003o should be lit\u2003? is not compared\u2003' +
                                   'Click a pixel, or move with the arrow keys, for its voltage.'));
  };

  /** @type {(frame: Frame, levelOf: (pin: (index: number) => number) => number) => Pick<Lane, 'expected' | 'actual'>} */
  stairs = (frame, levelOf) => ({
    expected: stairsOf(this.view, frame.expected, levelOf),
    actual: stairsOf(this.view, frame.actual, levelOf),
  });

  /** @type {(frame: Frame) => HTMLElement} */
  pinsCard = (frame) => {
    const {coms, portable, hasClone} = this.view;
    /** @type {(label: string, index: number) => Lane} */
    const lane = (label, index) =>
      ({label, lowest: 0, height: 26, ...this.stairs(frame, (pin) => pin(index))});
    const lanes = [lane(`seg${this.pixel[1]}`, coms + this.pixel[1]),
                   ...Array.from({length: coms}, (_, com) => lane(`com${com}`, com))];
    const note = portable ? "the clone's nearest frame; its phase and order are free" : '';
    return card(html('h3', {}, 'SEG and COM levels ', faint(note)),
                filled(chart(lanes, !portable), {id: 'levels'}, []), chartLegend(hasClone));
  };

  /** @type {(frame: Frame) => HTMLElement} */
  voltageCard = (frame) => {
    const [com, seg] = this.pixel;
    const stairs = this.stairs(frame, (pin) => pin(this.view.coms + seg) - pin(com));
    /** @type {(side: string, levels: Stair[]) => HTMLElement} */
    const row = (side, levels) => {
      const {rms, mean} = voltagesOf(levels);
      return tableRow([side, rms.toFixed(3), (Math.round(1000 * mean) / 1000 + 0).toFixed(3)]);
    };
    const rows = [row('expected', stairs.expected)];
    if (this.view.hasClone) rows.push(row('actual', stairs.actual));
    return card(
      html('h3', {id: 'pixel'}, `Voltage across com${com}/seg${seg}`),
      chart([{label: 'seg−com', lowest: -fullLevel, height: 116, ...stairs}], !this.view.portable),
      table(['Of the drive voltage', 'RMS', 'Mean'], rows, {id: 'voltages', class: 'mono'}));
  };

  /** @type {(id: string, heading: string, values: Value[]) => HTMLElement} */
  valueTable = (id, heading, values) => {
    /** @type {(title: string, side: 1 | 2) => HTMLElement} */
    const row = (title, side) => html('tr', {}, html('th', {scope: 'row'}, title),
      ...values.map((value) => html('td', {class: value[3] ? 'wrong' : ''}, value[side])));
    const rows = [row('expected', 1)];
    if (values.some((value) => value[2] !== '')) rows.push(row('actual', 2));
    const names = values.map(([name, , , wrong]) => name + (wrong ? '≠' : ''));
    return html('div', {class: 'scroll'}, table([heading, ...names], rows, {id, class: 'ram mono'}));
  };
}
