import '../src/index.js';
import { generatedSource, generatedSourceParser } from './generated-source.js';
import { SAMPLES, sampleUrl } from './samples.js';
import type { Theme } from '../src/index.js';

const GENERATED = 'generated';
const inspector = document.querySelector('binary-inspector')!;
const picker = document.querySelector<HTMLSelectElement>('#sample')!;
const urlBox = document.querySelector<HTMLInputElement>('#url')!;
const themePicker = document.querySelector<HTMLSelectElement>('#theme')!;
let shown = '';

const mayLeave = (): boolean => !inspector.modified || confirm('Discard the edits that are not saved?');

function showSample(name: string): void {
  const generated = name === GENERATED;
  picker.value = shown = name;
  inspector.source = generated ? generatedSource : null;
  inspector.src = generated ? null : sampleUrl(name);
  history.replaceState(null, '', `#${name}`);
}

function showNoSample(): void {
  picker.value = shown = '';
  history.replaceState(null, '', location.pathname);
}

picker.append(
  Object.assign(new Option('Another file', ''), { hidden: true }),
  ...Object.values(SAMPLES).map((file) => new Option(file)),
  new Option('4 TiB, generated on demand', GENERATED),
);
picker.addEventListener('change', () => (mayLeave() ? showSample(picker.value) : (picker.value = shown)));
themePicker.addEventListener('change', () => {
  const theme = (inspector.theme = themePicker.value as Theme);
  document.documentElement.style.colorScheme = theme === 'auto' ? '' : theme === 'light' ? 'light' : 'dark';
});
urlBox.form!.addEventListener('submit', (event) => {
  event.preventDefault();
  if (!mayLeave()) return;
  inspector.source = null;
  inspector.src = urlBox.value.trim();
  showNoSample();
});
// The user opened or dropped a file of their own.
inspector.addEventListener('source-load', () => inspector.source instanceof File && showNoSample());

inspector.parsers = [generatedSourceParser];
const wanted = location.hash.slice(1);
showSample([...picker.options].some(({ value }) => value && value === wanted) ? wanted : SAMPLES.png!);
