import type { Failure, JobStatus } from './jobs.ts';

export type Reply = { readonly value: unknown } | { readonly failure: Failure };

export type MenuCommand =
  | 'import'
  | 'example'
  | 'road-example'
  | 'settings'
  | 'data'
  | 'evaluate'
  | 'estimate'
  | 'plan'
  | 'report';

export type HostEvent =
  | { readonly type: 'job'; readonly job: JobStatus }
  | { readonly type: 'menu'; readonly command: MenuCommand };

/** What a host gives the page. Electron's preload exposes one; the http host's runs on `fetch`. */
export interface HostLink {
  readonly kind: 'electron' | 'http';
  send(route: string, request: unknown): Promise<Reply>;
  /** Returns the function that stops listening. */
  onEvent(listener: (event: HostEvent) => void): () => void;
  /** Paths at which the service can read files that were picked or dropped. */
  pathsOf(files: readonly File[]): Promise<string[]>;
  /** A path at which the service may write. Null if the user declines. */
  chooseSavePath(suggestedName: string): Promise<string | null>;
  /** Call once the service has written to that path: a browser then downloads the file. */
  deliver(path: string): Promise<void>;
}

/** Scripts, styles and data come from the application alone. */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');
