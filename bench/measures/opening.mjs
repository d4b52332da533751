import { medians } from '../lab.mjs';

const [MIB, TIB] = [2 ** 20, 2 ** 40];
const CACHE_LIMIT_MB = (16 * MIB) / 1e6;

export async function* opening(lab) {
  const time = await lab.withPage('opening', ({ call }) =>
    medians(41, { small: () => call('open', MIB), huge: () => call('open', TIB) }),
  );
  yield {
    work: 'Open to first bytes drawn, 1 TiB',
    value: time.huge,
    unit: 'ms',
    beside: '1 MiB',
    baseline: time.small,
    most: 1.2,
  };

  const [small, huge] = await Promise.all(
    [MIB, TIB].map((size) =>
      lab.withPage('opening', async ({ call, heap }) => {
        await call('open', size);
        await call('jump', 1000);
        return heap();
      }),
    ),
  );
  const work = 'Heap after 1,000 jumps in 1 TiB';
  yield {
    work,
    value: huge.objects / 1e6,
    unit: 'MB',
    beside: '1 MiB',
    baseline: small.objects / 1e6,
    most: 1.2,
  };
  yield {
    work: `${work}, with the cached bytes`,
    value: huge.all / 1e6,
    unit: 'MB',
    most: Number((CACHE_LIMIT_MB + 10).toFixed(1)),
  };
}
