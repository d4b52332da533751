// The page for the test files that share one tab. `bundle-plugin.mjs` lists them, and adds their imports here.
