import { describeExample } from './support/example.mjs';

describeExample('angular', 'src/app.ts');
