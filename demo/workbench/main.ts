import { Workbench } from './workbench.js';

const workbench = new Workbench(document.querySelector('main')!);
addEventListener('beforeunload', (event) => workbench.unsaved && event.preventDefault());
