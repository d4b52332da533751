// Fails if files of src/ import one another in a circle. Imports of types and `import()` count too.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** An import with a query, such as `?worker`, gives the text of another bundle, and so is no part of a circle. */
const importsOf = (file) =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.join(path.dirname(file), fileName.replace(/\.js$/, '.ts')))
    .filter((imported) => existsSync(imported));

const done = new Set();
const circles = [];

function visit(file, trail) {
  if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file]);
  else if (!done.has(file)) {
    for (const imported of new Set(importsOf(file))) visit(imported, [...trail, file]);
    done.add(file);
  }
}

const folder = process.argv[2] ?? 'src';
for (const name of readdirSync(folder, { recursive: true }))
  if (name.endsWith('.ts')) visit(path.join(folder, name), []);
for (const circle of circles) console.error(`These files import one another: ${circle.join(' → ')}`);
process.exitCode = circles.length > 0 ? 1 : 0;
