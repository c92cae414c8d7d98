
/** @typedef {{from: number, to: number, level: number}} Stair */
/** @typedef {{label: string, lowest: number, height: number, expected: Stair[], actual: Stair[]}} Lane */

const fullLevel = 12;

/**
 * @param {View} view
 * @param {Segment[]} segments
 * @param {(pin: (index: number) => number) => number} levelOf Gets the level of each pin.
 * @returns {Stair[]}
 */
function stairsOf(view, segments, levelOf) {
  let time = 0;
  return segments.map(([pins, length]) => ({
    from: time,
    to: (time += length),
    level: levelOf((index) => parseInt(view.pins[pins][index], 16)),
  }));
}

/** @type {(stairs: Stair[]) => number} */
const lengthOf = (stairs) => stairs.at(-1)?.to ?? 0;

/**
 * As fractions of the drive voltage.
 * @type {(stairs: Stair[]) => {rms: number, mean: number}}
 */
function voltagesOf(stairs) {
  /** @type {(power: number) => number} */
  const average = (power) =>
    stairs.reduce((sum, {from, to, level}) => sum + (level / fullLevel) ** power * (to - from), 0) /
    (lengthOf(stairs) || 1);
  return {rms: Math.sqrt(average(2)), mean: average(1)};
}

/**
 * Where the two differ: for longer than a clone's latency, or in a glitch.
 * @type {(lane: Lane) => {from: number, to: number}[]}
 */
function differencesIn({expected, actual}) {
  const lag = lengthOf(expected) / 200;
  return actual.flatMap((seen, at) => {
    const near = expected.filter(({from, to}) => from <= seen.to + lag && to >= seen.from - lag);
    const isGlitch = at > 0 && seen.to - seen.from <= lag && near.every((e) => e.level !== seen.level);
    if (isGlitch) return [seen];
    return near.filter(({level}) => level !== seen.level)
               .map(({from, to}) => ({from: Math.max(from, seen.from), to: Math.min(to, seen.to)}))
               .filter(({from, to}) => to - from > lag);
  });
}

/**
 * Staircases over one time axis, with the actual level drawn over the expected one.
 * @param {Lane[]} lanes
 * @param {boolean} marksDifferences
 * @returns {SVGElement}
 */
function chart(lanes, marksDifferences) {
  const [left, right, gap] = [84, 516, 13];
  const span = Math.max(1, lengthOf(lanes[0].expected), lengthOf(lanes[0].actual));
  /** @type {(time: number) => number} */
  const x = (time) => left + (right - left) * time / span;
  const drawing = svg('svg', {role: 'img'});
  /** @type {string[]} */
  const spoken = [];
  let top = 6;
  for (const lane of lanes) {
    /** @type {(level: number) => number} */
    const y = (level) => top + lane.height * (fullLevel - level) / (fullLevel - lane.lowest);
    /** @type {(stairs: Stair[], kind: string) => SVGElement} */
    const path = (stairs, kind) => svg('path', {
      class: kind,
      d: stairs.map((s, at) => `${at ? 'L' : 'M'}${x(s.from)} ${y(s.level)}H${x(s.to)}`).join(''),
    });
    const differences = marksDifferences ? differencesIn(lane) : [];
    for (const {from, to} of differences) {
      drawing.append(svg('rect', {class: 'differs', x: x(from), y: top - 4,
                                  width: Math.max(2, x(to) - x(from)), height: lane.height + 8}));
    }
    for (const level of new Set([lane.lowest, 0, fullLevel])) {
      drawing.append(svg('path', {class: 'rail', d: `M${left} ${y(level)}H${right}`}),
                     svg('text', {x: left - 6, y: y(level) + 4, 'text-anchor': 'end'}, String(level)));
    }
    const differs = differences.length > 0;
    drawing.append(path(lane.expected, 'expected'), path(lane.actual, 'actual'),
                   svg('text', {x: 0, y: top + lane.height / 2 + 4, class: differs ? 'wrong' : ''},
                       lane.label + (differs ? ' ≠' : '')));
    /** @type {(stairs: Stair[]) => string} */
    const levels = (stairs) => stairs.map(({level}) => level).join(' ');
    spoken.push(`${lane.label}: expected ${levels(lane.expected)}, actual ${levels(lane.actual)}`);
    top += lane.height + gap;
  }
  drawing.append(svg('text', {x: left, y: top + 4}, '0'),
                 svg('text', {x: right, y: top + 4, 'text-anchor': 'end'}, milliseconds(span)));
  return filled(drawing, {viewBox: `0 0 520 ${top + 8}`, 'aria-label': spoken.join('; ')}, []);
}

/** @type {(hasClone: boolean) => HTMLElement} */
function chartLegend(hasClone) {
  /** @type {(kind: string) => Child[]} */
  const key = (kind) =>
    [svg('svg', {'aria-hidden': true}, svg('path', {class: kind, d: 'M0 5H26'})), `${kind}\u2003`];
  return html('p', {class: 'legend'}, ...key('expected'), ...(hasClone ? key('actual') : []),
              'in twelfths of the drive voltage');
}
