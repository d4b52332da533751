import { loadPackage, nextFrame, randomBytes, ROW_SCRIPT, show } from './common.js';

const LINE = 20;
const PAIRS = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const ROWS = 250_000;
let scroller;

/** The least that any hex view does: recycled rows of one text node each, set only where the row is new. */
function showFloor(bytes, { bytesPerRow, height }) {
  const box = show('div');
  box.style.height = `${height}px`;
  const track = box.appendChild(document.createElement('div'));
  box.style.cssText += `overflow: auto; contain: strict; font: 13px/${LINE}px ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace`;
  track.style.cssText = `position: relative; height: ${ROWS * LINE}px`;
  const rows = Array.from({ length: height / LINE + 1 }, () => {
    const element = track.appendChild(document.createElement('div'));
    element.style.cssText = 'position: absolute; white-space: pre';
    return { element, text: element.appendChild(new Text()), index: -1 };
  });
  box.onscroll = () => {
    const first = Math.floor(box.scrollTop / LINE);
    for (let index = first; index < first + rows.length; index++) {
      const row = rows[index % rows.length];
      if (row.index === index) continue;
      let [hex, text] = ['', ''];
      for (const byte of bytes.subarray(index * bytesPerRow, (index + 1) * bytesPerRow)) {
        hex += ` ${PAIRS[byte]}`;
        text += byte >= 32 && byte < 127 ? String.fromCharCode(byte) : '.';
      }
      row.text.data = `${(index * bytesPerRow).toString(16).padStart(8, '0')} ${hex}  ${text}`;
      row.element.style.top = `${(row.index = index) * LINE}px`;
    }
  };
  box.onscroll();
  return box;
}

async function showPeer(bytes) {
  const box = show('div');
  (await import('/scratch/peer.js')).default(box, bytes);
  for (let i = 0; i < 10; i++) await nextFrame();
  return [...box.querySelectorAll('*')].find(
    (element) => element.scrollHeight > 100_000 && element.clientHeight < 1000,
  );
}

async function showOurs(tag, bytes, { bytesPerRow, height }) {
  await loadPackage();
  const element = show(tag, { source: bytes, bytesPerRow, parsers: [{ name: 'rows', script: ROW_SCRIPT }] });
  element.style.height = `${height}px`;
  await element.settled();
  // The overview map scans the file once.
  await new Promise((resolve) => setTimeout(resolve, 1500));
  return (element.shadowRoot.querySelector('hex-view') ?? element).shadowRoot.querySelector('.scroller');
}

export async function prepare(kind, view) {
  const bytes = randomBytes(ROWS * view.bytesPerRow);
  if (kind === 'floor') scroller = showFloor(bytes, view);
  else scroller = await (kind === 'peer' ? showPeer(bytes) : showOurs(kind, bytes, view));
}

export async function jump(count) {
  for (let i = 0; i < count; i++) {
    scroller.scrollTop = (scroller.scrollTop + 611_953) % 3_900_000;
    await nextFrame();
  }
}

/** As a wheel does it: a view that takes the event moves itself, and any other is scrolled. */
export async function step(count) {
  for (let i = 0; i < count; i++) {
    if (scroller.dispatchEvent(new WheelEvent('wheel', { deltaY: 3 * LINE, cancelable: true })))
      scroller.scrollTop += 3 * LINE;
    await nextFrame();
  }
}
