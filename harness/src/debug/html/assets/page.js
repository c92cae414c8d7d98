
/** @type {(id: string) => HTMLElement} */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {RunReport} */
const report = JSON.parse(byId('data').textContent ?? '');

/** @type {Record<string, string>} */
const statusSigns = {'passed': '✓', 'failed': '✗', 'bad input': '✗'};

/** @type {(status: string) => HTMLElement} */
const badge = (status) =>
  html('span', {class: `status ${status.replace(' ', '-')}`}, `${statusSigns[status] ?? '–'} ${status}`);

/** @type {(vector: Vector) => string} */
const titleOf = (vector) => vector.name || vector.file;

function showSummary() {
  const groups = report.groups.map(({signature, count}) => tableRow([signature, plural(count, 'vector')]));
  const failedFirst = [...report.rules].sort(
    (a, b) => Number(b.status === 'failed') - Number(a.status === 'failed'));
  const rules = failedFirst.map((rule) =>
    tableRow([html('code', {}, rule.name), rule.grade, badge(rule.status), rule.detail, faint(rule.summary)]));
  byId('content').replaceChildren(
    card(html('h2', {}, 'Summary'), ...report.summary.split('\n').map((line) => html('p', {}, line)),
         html('p', {}, faint(report.generator))),
    groups.length > 0 ? card(html('h2', {}, 'Failures by signature'), table(['Signature', 'Failed'], groups)) : '',
    card(html('h2', {}, 'Verdict by rule'),
         table(['Rule', 'Grade', 'Verdict', 'Evidence', 'Behaviour'], rules, {id: 'rules'})));
}

/** @type {(vector: Vector) => HTMLElement} */
function factsOf(vector) {
  const [where = '', what = '', when = '', rule = ''] = vector.finding.split('\n');
  const facts = html('dl', {class: 'facts'});
  /** @type {(term: string, text: string | undefined, style?: string) => void} */
  const add = (term, text, style = '') => {
    if (text) facts.append(html('dt', {}, term), html('dd', {class: style}, text));
  };
  add('What', what, 'lead');
  add('Cause', vector.view?.clues[0]);
  add('Pattern', vector.view?.pattern);
  add('Where', where || vector.file);
  add('When', when.replace(/^at /, ''));
  add('Rule', rule.replace(/^rule /, ''));
  add('Note', vector.note);
  add('Repeat', vector.repeat, 'mono');
  return facts;
}

/** @param {Vector} vector */
function showVector(vector) {
  const text = html('details', vector.view ? {} : {open: ''},
                    html('summary', {}, 'The explanation as text'), html('pre', {}, vector.explanation));
  byId('content').replaceChildren(card(
    html('h2', {}, badge(vector.status), ' ', html('span', {id: 'name'}, titleOf(vector)), ' ', faint(vector.chips)),
    factsOf(vector), vector.explanation ? text : '',
    vector.view || !vector.chips ? '' : html('p', {class: 'legend'},
      'To step through its frames, give this vector alone to bl55 run with --html.')));
  if (vector.view) new Viewer(vector.view, vector.finding !== '').mount(byId('content'));
}

function showReport() {
  const subject = [report.clone, report.part, report.comparison].filter(Boolean).join(' · ');
  document.title = `bl55 ${report.command}: ${report.passed ? 'passed' : 'failed'}`;
  byId('banner').append(html('h1', {}, `bl55 ${report.command}`), badge(report.passed ? 'passed' : 'failed'),
                        html('span', {}, report.summary.trim().split('\n').at(-1) ?? ''), faint(subject));

  /** @type {(label: Child[], show: () => void) => HTMLElement} */
  const link = (label, show) => {
    const made = button(label, {}, () => {
      for (const other of links) other.setAttribute('aria-current', String(other === made));
      show();
      window.scrollTo(0, 0);
    });
    return made;
  };
  /** @type {HTMLElement[]} */
  const links = [
    link([html('strong', {}, 'Summary and rules')], showSummary),
    ...report.vectors.map((vector) => link(
      [html('span', {title: titleOf(vector)}, badge(vector.status), ' ', titleOf(vector)),
       faint(`${vector.chips} ${vector.file.split('/').at(-1)}`)], () => showVector(vector))),
  ];
  byId('list').append(...links, report.leftOut ? faint(`and ${plural(report.leftOut, 'more vector')}`) : '');
  const opensOnVector = report.vectors.length === 1 || report.vectors[0]?.status === 'failed';
  links[opensOnVector ? 1 : 0].click();
}

showReport();
