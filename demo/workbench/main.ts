import '../../src/index.js';
import { workbench } from '../../src/workbench.js';
import { Drafts } from '../../src/workbench/drafts.js';
import { SAMPLES, sampleUrl } from '../samples.js';
import { WEATHER_DESCRIPTION, WEATHER_LOG } from './weather-log.js';

const WEATHER_FILE = 'station.wxl';
const SAMPLE_URLS = new Map([
  [WEATHER_FILE, new URL(WEATHER_FILE, import.meta.url).href],
  ...Object.values(SAMPLES).map((file) => [file, sampleUrl(file)] as const),
]);

const inspector = document.querySelector('binary-inspector')!;
const samples = document.querySelector('select')!;
const stored = new Drafts(() => localStorage).load();
let shown = typeof stored === 'object' && SAMPLE_URLS.has(stored.sample) ? stored.sample : WEATHER_FILE;

function show(sample: string): void {
  samples.value = shown = sample;
  Object.assign(inspector, { source: null, src: SAMPLE_URLS.get(sample) });
}

samples.append(...[...SAMPLE_URLS.keys()].map((file) => new Option(file)));
samples.onchange = () => {
  if (!inspector.modified || confirm('Discard the edits to the file that are not saved?'))
    show(samples.value);
  else samples.value = shown;
};
inspector.addEventListener('source-load', () => inspector.source && (samples.value = shown = ''));
inspector.extensions = [workbench];
inspector.parsers = [
  { name: 'weather-log.js', script: WEATHER_LOG },
  { name: 'weather_log.ksy', script: WEATHER_DESCRIPTION },
];
show(shown);
await inspector.settled();
inspector.viewState = { version: 1, panel: 'workbench' };
