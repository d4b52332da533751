import { describeExample } from './support/example.mjs';

describeExample('react', 'src/App.tsx');
describeExample('svelte', 'src/App.svelte');
describeExample('vue', 'src/App.vue');
