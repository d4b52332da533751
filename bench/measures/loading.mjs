import { LOADING_LIMITS, measureLoading } from '../../tools/measure-loading.mjs';

export async function* loading({ browser }) {
  const inspector = await measureLoading(browser, 'binary-inspector');
  const structure = 'until `<binary-inspector>` shows the structure of a PNG';
  yield { work: `Round trips ${structure}`, value: inspector.trips.length, most: 3 };
  yield { work: 'Requests until then, with the PNG', value: inspector.requests, most: 8 };
  yield { work: 'Gzipped JavaScript until then', value: inspector.bytes / 1000, unit: 'KB', most: 170 };

  const view = await measureLoading(browser, 'hex-view');
  const tripsForCode = view.trips.filter((trip) => trip.some((url) => url.endsWith('.js')));
  yield {
    work: 'Round trips for code until `<hex-view>` takes an edit',
    value: tripsForCode.length,
    most: 1,
  };
  yield {
    work: 'Gzipped JavaScript until then',
    value: view.bytes / 1000,
    unit: 'KB',
    most: LOADING_LIMITS.hexViewBytes / 1000,
  };
}
