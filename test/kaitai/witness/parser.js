export const camelCase = (id) => id.replace(/(?<=.)_+(.?)/g, (_, letter) => letter.toUpperCase());

/** Runs what `compile` gave. `open` makes the main type over some bytes, and its `_read()` reads them. */
export function loadParser({ id, runtime, modules }) {
  const scope = {};
  new Function('globalThis', runtime)(scope);
  for (const source of modules) new Function('self', source)(scope);
  const name = camelCase(id).replace(/^./, (letter) => letter.toUpperCase());
  return { scope, open: (bytes) => new scope[name][name](new scope.KaitaiStream(bytes)) };
}
