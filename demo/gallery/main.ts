import '../../src/hex-view.js';
import { showCode } from './code-panel.js';
import { logEvents } from './event-log.js';
import { LOADER } from './markup.js';
import { Playground } from './playground.js';

/** Runs the example's template, and shows that same text. */
function startHostExample(root: HTMLElement): void {
  const template = root.querySelector('template')!;
  const margin = /^\n( *)/.exec(template.innerHTML)![1]!;
  const markup = template.innerHTML.replaceAll(`\n${margin}`, '\n').replaceAll('=""', '').trim();
  root.querySelector('.stage')!.append(document.importNode(template.content, true));
  logEvents(root.querySelector('hex-view')!, root.querySelector<HTMLElement>('.events')!);
  showCode(root.querySelector<HTMLElement>('.code')!, `${LOADER}\n\n${markup}`);
}

function showPage(): void {
  const shown = location.hash === '#host' ? '#host' : '#options';
  for (const link of document.querySelectorAll<HTMLAnchorElement>('main nav a')) {
    link.ariaCurrent = link.hash === shown ? 'page' : null;
    document.querySelector<HTMLElement>(`${link.hash}-page`)!.hidden = link.hash !== shown;
  }
  document.querySelector<HTMLElement>('.presets')!.hidden = shown !== '#options';
}

addEventListener('hashchange', showPage);
showPage();
new Playground(document.querySelector('main')!);
startHostExample(document.querySelector<HTMLElement>('#host-page')!);
