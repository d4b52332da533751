import { expect } from 'chai';
import { emulateMedia } from '@web/test-runner-commands';
import { pattern } from '../support/bytes.js';
import { all, click, control, create, keep, mount, press, type } from '../support/elements.js';
import { SAMPLE, SAMPLE_SCRIPT, withScript } from '../support/sample.js';
import { pointOf } from '../support/screen.js';

await import('axe-core/axe.min.js');

const THEMES = ['light', 'dark', 'terminal', 'sunset'];
const EVERYTHING = `addStandardHeader(); getParameter('Width', 8); dbgLog('hello'); ${SAMPLE_SCRIPT} warn('Odd');
  setOffset(0); read(4); addEmbeddedFile('a.bin'); addMemDump(); addTextBox('text', 40, 40); addCanvas(8, 8, 'p');
  addChart({ series: [createSeries([1, 2], 'red', 's')] }, 'c'); throw 'The end';`;

async function expectNoViolations(element) {
  await element.settled();
  const { violations } = await window.axe.run(element);
  expect(
    violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.failureSummary}`),
    ),
  ).to.deep.equal([]);
}

/** The red, green and blue of a colour, laid over another with some opacity. */
function paint(...layers) {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (const [color, opacity] of layers)
    Object.assign(context, { fillStyle: color, globalAlpha: opacity }).fillRect(0, 0, 1, 1);
  return [...context.getImageData(0, 0, 1, 1).data].slice(0, 3);
}

function contrast(...colors) {
  const linear = (channel) => (channel <= 10 ? channel / 3294 : ((channel / 255 + 0.055) / 1.055) ** 2.4);
  const [dark, light] = colors
    .map((rgb) => [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => sum + weight * linear(rgb[i]), 0))
    .sort();
  return (light + 0.05) / (dark + 0.05);
}

function colorIn(element, name) {
  const probe = element.shadowRoot.appendChild(create('i', { style: `color: var(--_${name})` }));
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

for (const theme of THEMES) {
  describe(`the ${theme} theme`, () => {
    it('has no axe violation in <hex-view>, with all its bars', async () => {
      const view = await mount('hex-view', {
        source: pattern(5000),
        theme,
        editable: true,
        chunkNavigator: 'right',
        keymap: '{',
        style: 'height: 600px',
      });
      view.focus();
      await press('Control+h');
      await view.settled();
      await type('01');
      await click(control(view, 'List'));
      await expectNoViolations(view);
    });

    it('has no axe violation in <struct-view>, with every kind of entry', async () => {
      const view = await mount('struct-view', {
        ...withScript(EVERYTHING),
        theme,
        selection: { offset: 6, length: 2 },
        style: 'height: 780px',
      });
      await expectNoViolations(view);
    });

    it('has no axe violation in <binary-inspector>: wide, narrow, empty, failed and unknown', async () => {
      for (const properties of [
        withScript(),
        { ...withScript(), style: 'width: 360px' },
        {},
        { src: '/missing' },
        { source: SAMPLE },
      ]) {
        const inspector = await mount('binary-inspector', { ...properties, theme });
        await expectNoViolations(inspector);
        inspector.remove();
      }
    });

    // axe skips the bytes, which are hidden from screen readers.
    it('gives bytes AA contrast on the background, the selection and every tint', async () => {
      const view = await mount('hex-view', {
        source: SAMPLE,
        theme,
        highlights: [{ offset: 0, length: 1, appearance: 'tint' }],
      });
      const opacity = Number(getComputedStyle(all(view, '.tint')[0]).fillOpacity);
      const layers = [
        ['background', 1],
        ['surface', 1],
        ['selection', 1],
        ...[0, 1, 2, 3, 4, 5].map((i) => [`tint-${i}`, opacity]),
      ];
      for (const text of [
        'byte-zero',
        'byte-ascii',
        'byte-control',
        'byte-high',
        'muted',
        'error',
        'warning',
      ]) {
        for (const [name, alpha] of layers) {
          const behind = paint([colorIn(view, 'background'), 1], [colorIn(view, name), alpha]);
          expect(contrast(paint([colorIn(view, text), 1]), behind), `${text} on ${name}`).to.be.at.least(4.5);
        }
      }
    });
  });
}

describe('menus and dialogs', () => {
  it('have no axe violation', async () => {
    const view = await mount('hex-view', { source: SAMPLE });
    await click(pointOf(view, 1), 'right');
    await expectNoViolations(view);
    for (const key of ['?', 'Control+g']) {
      await press('Escape', key);
      await expectNoViolations(view);
    }
  });
});

describe('themes', () => {
  const backgrounds = (element) =>
    all(element, '.frame').map((frame) => getComputedStyle(frame).backgroundColor);
  afterEach(() => emulateMedia({ colorScheme: 'light', forcedColors: 'none' }));

  it('follow the user’s preference by default, in all three elements', async () => {
    const inspector = await mount('binary-inspector', withScript());
    expect(backgrounds(inspector)).to.deep.equal(Array(3).fill('rgb(255, 255, 255)'));
    await emulateMedia({ colorScheme: 'dark' });
    expect(backgrounds(inspector)).to.deep.equal(Array(3).fill('rgb(20, 23, 28)'));
  });

  it('give way to a custom property from any ancestor', async () => {
    const inspector = keep(
      create('binary-inspector', { ...withScript(), theme: 'sunset' }),
      keep(create('div', { style: '--bi-background: rgb(1, 2, 3)' })),
    );
    await inspector.settled();
    expect(backgrounds(inspector)).to.deep.equal(Array(3).fill('rgb(1, 2, 3)'));
  });

  it('keep the selection visible in forced colours', async () => {
    await emulateMedia({ forcedColors: 'active' });
    const inspector = await mount('binary-inspector', {
      ...withScript(),
      selection: { offset: 0, length: 4 },
    });
    const highlight = getComputedStyle(keep(create('i', { style: 'color: Highlight' }))).color;
    expect(getComputedStyle(all(inspector, '.marks .selection')[0]).stroke).to.equal(highlight);
    expect(getComputedStyle(all(inspector, '[part~=selected-field]')[0]).outlineStyle).to.equal('solid');
  });
});
