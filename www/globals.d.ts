// What the build writes above the service worker.
declare const VERSION: string;
declare const DIGESTS: Record<string, string>;
