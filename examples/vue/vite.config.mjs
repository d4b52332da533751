import vue from '@vitejs/plugin-vue';

// Vue takes every unknown tag for a component of its own, unless it is told otherwise.
const isCustomElement = (tag) => ['binary-inspector', 'hex-view', 'struct-view'].includes(tag);

export default { plugins: [vue({ template: { compilerOptions: { isCustomElement } } })] };
