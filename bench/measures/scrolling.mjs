import { build } from 'esbuild';
import { medians } from '../lab.mjs';

const PEER = `
  import React from 'react';
  import { render } from 'react-dom';
  import HexEditor from 'react-hex-editor';
  export default (box, data) => render(React.createElement(HexEditor, { data, columns: 16, showAscii: true, showRowLabels: true, showColumnLabels: true }), box);`;

const USUAL = { bytesPerRow: 16, height: 900 };
const LARGE = { bytesPerRow: 64, height: 1400, screen: { width: 2560, height: 1440 } };

export async function* scrolling(lab) {
  const { outputFiles } = await build({
    stdin: { contents: PEER, resolveDir: 'bench' },
    define: { 'process.env.NODE_ENV': '"production"', global: 'window' },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  await lab.scratch('peer.js', outputFiles[0].contents);

  const timeOf =
    (kind, action, count, view = USUAL) =>
    () =>
      lab.withPage('scrolling', async ({ page, call, mainThreadTime }) => {
        if (view.screen) await page.setViewportSize(view.screen);
        await call('prepare', kind, view);
        await call(action, count / 2);
        return (await mainThreadTime(() => call(action, count))) / count;
      });
  const { peer } = await medians(3, { peer: timeOf('peer', 'jump', 8) });
  const jump = await medians(5, {
    floor: timeOf('floor', 'jump', 60),
    hex: timeOf('hex-view', 'jump', 60),
    inspector: timeOf('binary-inspector', 'jump', 60),
  });
  const large = await medians(5, {
    floor: timeOf('floor', 'jump', 60, LARGE),
    hex: timeOf('hex-view', 'jump', 60, LARGE),
  });
  const step = await medians(5, {
    floor: timeOf('floor', 'step', 120),
    hex: timeOf('hex-view', 'step', 120),
  });
  const ours = { work: 'A full-page jump in `<hex-view>`', value: jump.hex, unit: 'ms' };
  yield { ...ours, beside: 'react-hex-editor', baseline: peer, least: 30 };
  yield { ...ours, beside: 'the floor', baseline: jump.floor, most: 1.6 };
  yield {
    work: 'The same at 64 bytes a row, 1,400 px high',
    value: large.hex,
    unit: 'ms',
    beside: 'the floor',
    baseline: large.floor,
    most: 1.6,
  };
  yield {
    work: 'A three-row step',
    value: step.hex,
    unit: 'ms',
    beside: 'the floor',
    baseline: step.floor,
    most: 1.5,
  };
  yield {
    work: 'A jump in `<binary-inspector>`, tinted by a million rows',
    value: jump.inspector,
    unit: 'ms',
    beside: '`<hex-view>`',
    baseline: jump.hex,
    most: 1.5,
  };
}
