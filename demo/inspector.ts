import '../src/index.js';
import { generatedSource, generatedSourceParser } from './generated-source.js';
import { SAMPLES, sampleUrl } from './samples.js';
import type { InspectorViewState, Theme } from '../src/index.js';

const GENERATED = 'generated';
const inspector = document.querySelector('binary-inspector')!;
const picker = document.querySelector<HTMLSelectElement>('#sample')!;
const urlBox = document.querySelector<HTMLInputElement>('#url')!;
const themePicker = document.querySelector<HTMLSelectElement>('#theme')!;
let shown = '';

const mayLeave = (): boolean => !inspector.modified || confirm('Discard the edits that are not saved?');

/** The address names the file and the place in it, so that a link opens on the same bytes. */
function rewriteAddress(view?: InspectorViewState): void {
  const url = shown ? null : inspector.src;
  const file = url ? `url=${encodeURIComponent(url)}` : shown;
  // A file from the user's device has no address.
  const isLinkable = shown || (url && !inspector.source);
  const place = view ? `&view=${encodeURIComponent(JSON.stringify(view))}` : '';
  history.replaceState(null, '', isLinkable ? `#${file}${place}` : location.pathname);
}

function show(sample: string, url: string | null): void {
  picker.value = shown = sample;
  urlBox.value = url ?? '';
  inspector.source = sample === GENERATED ? generatedSource : null;
  inspector.src = url ?? (sample === GENERATED ? null : sampleUrl(sample));
  rewriteAddress();
}

function followAddress(): void {
  const address = new URLSearchParams(location.hash.slice(1));
  const [url, view] = [address.get('url'), address.get('view')];
  const sample = [...picker.options].find(({ value }) => value && address.has(value))?.value;
  show(url ? '' : (sample ?? SAMPLES.png!), url || null);
  urlBox.setCustomValidity('');
  try {
    if (view) inspector.viewState = JSON.parse(view) as InspectorViewState;
  } catch (error) {
    urlBox.setCustomValidity(`The place in this link is damaged. ${(error as Error).message}`);
    urlBox.reportValidity();
  }
}

picker.append(
  Object.assign(new Option('Another file', ''), { hidden: true }),
  ...Object.values(SAMPLES).map((file) => new Option(file)),
  new Option('4 TiB, generated on demand', GENERATED),
);
picker.addEventListener('change', () => (mayLeave() ? show(picker.value, null) : (picker.value = shown)));
themePicker.addEventListener('change', () => {
  const theme = (inspector.theme = themePicker.value as Theme);
  document.documentElement.style.colorScheme = theme === 'auto' ? '' : theme === 'light' ? 'light' : 'dark';
});
urlBox.form!.addEventListener('submit', (event) => {
  event.preventDefault();
  if (mayLeave()) show('', urlBox.value.trim());
});
urlBox.addEventListener('input', () => urlBox.setCustomValidity(''));
inspector.addEventListener('source-load', () => {
  if (!(inspector.source instanceof File)) return;
  // The user opened or dropped a file of their own.
  picker.value = shown = '';
  rewriteAddress();
});
inspector.addEventListener('view-state-change', () => rewriteAddress(inspector.viewState));
addEventListener('hashchange', () => (mayLeave() ? followAddress() : rewriteAddress(inspector.viewState)));

inspector.parsers = [generatedSourceParser];
followAddress();
