export const ROW_SCRIPT = `registerParser(() => { while (!endOfFile()) { read(4); addRow('v', getDecimalValue(), 'a value'); } });`;

export const loadPackage = (name = 'binary-inspector') => import(`/dist/cdn/${name}.js`);

export function randomBytes(length) {
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; at += 65_536) crypto.getRandomValues(bytes.subarray(at, at + 65_536));
  return bytes;
}

/** Resolves after the next frame has been drawn. */
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

export function show(tag, properties) {
  const element = Object.assign(document.createElement(tag), properties);
  element.style.height = '900px';
  return document.body.appendChild(element);
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const pickedFile = () => document.querySelector('input').files[0];
