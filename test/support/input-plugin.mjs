/** Real input that the test runner's own commands lack: the wheel, touch, IME and media emulation. */
export function inputPlugin() {
  const sessions = new WeakMap();
  return {
    name: 'real-input',
    async executeCommand({ command, payload, session }) {
      if (command !== 'devtools' && command !== 'wheel') return undefined;
      const page = session.browser.getPage(session.id);
      if (command === 'wheel') {
        await page.mouse.wheel(payload.x, payload.y);
        return true;
      }
      if (!sessions.has(page)) sessions.set(page, await page.context().newCDPSession(page));
      return (await sessions.get(page).send(payload.method, payload.params)) ?? true;
    },
  };
}
