// Added to a report by reports_test.cpp. It uses the page as a reader would, and then replaces it
// with what it saw, a line each.
{
  /** @type {string[]} */
  const seen = [];
  /** @type {(selector: string) => HTMLElement} */
  const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  /** @type {(selector: string) => number} */
  const count = (selector) => document.querySelectorAll(selector).length;
  /** @type {(moment: string) => void} */
  const noteFrame = (moment) => {
    seen.push(`${moment}: ${find('#frame strong').textContent}, ` +
              `${count('#expected-glass .lit')} lit, ${count('#actual-glass .wrong')} wrong`);
  };
  /** @type {(moment: string) => void} */
  const notePixel = (moment) => {
    const rms = [...document.querySelectorAll('#voltages td:nth-child(2)')];
    seen.push(`${moment}: ${find('#pixel').textContent}, ${rms.map((cell) => cell.textContent).join(' ')}`);
  };

  seen.push(`name: ${encodeURIComponent(find('#name').textContent ?? '')}, ${count('b')} bold`);
  const texts = [...document.querySelectorAll('.reading')].map((text) => text.textContent ?? '');
  if (texts.length > 0) seen.push(`text: ${texts.map(encodeURIComponent).join(', ')}`);
  noteFrame('opened');
  find('#previous').click();
  noteFrame('previous');
  find('#next').click();
  noteFrame('next');
  find('#actual-glass [title^="com0/seg0:"]').click();
  notePixel('clicked');
  document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight', bubbles: true}));
  notePixel('arrow');
  seen.push(`cause: ${find('#bus .wrong td:nth-child(3)').textContent}`);
  find('#list button').click();
  seen.push(`rule: ${find('#rules tbody tr').textContent}`);
  seen.push(`fetched: ${performance.getEntriesByType('resource').length}`);
  document.documentElement.textContent = seen.join('\n');
}
