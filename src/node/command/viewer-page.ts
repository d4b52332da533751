export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>binary-inspector</title>
<link rel="icon" href="data:,">
<style>body { margin: 0 } binary-inspector { height: 100dvh; border: 0; border-radius: 0 }</style>
<binary-inspector></binary-inspector>
<script type="module" src="viewer.js"></script>
`;

/** Each event has the parsers as they are on disk. The table keeps its open sections when it gets new ones. */
export const SCRIPT = `import './cdn/binary-inspector.js';
import { workbench } from './cdn/workbench.js';
const inspector = document.querySelector('binary-inspector');
inspector.extensions = [workbench];
new EventSource('events').onmessage = ({ data }) => {
  const { name, parsers, format } = JSON.parse(data);
  inspector.parsers = parsers;
  if (inspector.src) return;
  document.title = name;
  Object.assign(inspector, { format, src: 'file/' + encodeURIComponent(name) });
};
`;

export const POLICY =
  "default-src 'none'; script-src 'self' 'unsafe-eval'; worker-src blob:; connect-src 'self'; " +
  "style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'";
