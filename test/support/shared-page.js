// Several test files as one, so that they share a page. `bundle-plugin.mjs` lists them, and adds their imports here.
