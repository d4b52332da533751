export interface DownloadProgress {
  loaded: number;
  /** Missing where the server does not tell the length of the decoded file. */
  total?: number;
}

export interface HttpSourceOptions {
  /** Sent with each request. To another origin, most headers cost a CORS preflight. */
  headers?: HeadersInit;
  credentials?: RequestCredentials;
  /** Used in place of the global `fetch`, for instance to renew a token. */
  fetch?: (url: string, init: RequestInit) => Promise<Response>;
  /** For a server that does not tell the size. It is checked, and ignored if it is wrong. */
  size?: number;
  /** Aborts the opening. Each read takes a signal of its own. */
  signal?: AbortSignal;
  /** Called while a file that cannot be read in ranges is downloaded. */
  onProgress?: (progress: DownloadProgress) => void;
  /** The most bytes to download where ranges cannot be used. The default is 256 MiB. */
  downloadLimit?: number;
  /** How often a passing fault is retried. The default is 3. */
  retries?: number;
  /** Milliseconds before the first retry, doubled for each later one. The default is 500. */
  retryDelay?: number;
  /** Milliseconds of silence after which a request has failed. The default is 15,000. */
  stallTimeout?: number;
}

export function checkOptions(options: HttpSourceOptions): void {
  for (const name of ['size', 'downloadLimit', 'retries', 'retryDelay', 'stallTimeout'] as const) {
    const value = options[name] ?? 0;
    if (typeof value !== 'number' || !(value >= 0)) {
      throw new TypeError(`The option ${name} must be a number that is not negative; got ${value}.`);
    }
  }
}
