import { html, render } from 'lit';
import { keyed } from 'lit/directives/keyed.js';

/** Shows markup with a button that copies it. */
export function showCode(panel: HTMLElement, code: string): void {
  async function copy(): Promise<void> {
    const status = panel.querySelector('[role=status]')!;
    try {
      await navigator.clipboard.writeText(code);
      status.textContent = 'Copied';
    } catch {
      getSelection()!.selectAllChildren(panel.querySelector('pre')!);
      status.textContent = 'The browser refused. Copy the selected text.';
    }
  }
  render(
    html`
      <div class="bar">
        <h2>Markup</h2>
        ${keyed(code, html`<span role="status"></span>`)}
        <button @click=${copy}>Copy</button>
      </div>
      <pre tabindex="0">${code}</pre>
    `,
    panel,
  );
}
