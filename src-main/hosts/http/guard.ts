import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** A request that is turned away, with the status and the words that it gets. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Another site can point its own name at 127.0.0.1, or post a form here; its headers show that. */
export function requireOwnOrigin({ headers, socket }: IncomingMessage): void {
  const hosts = ['127.0.0.1', 'localhost'].map(
    (name) => new URL(`http://${name}:${socket.localPort}`).host,
  );
  if (!hosts.includes(headers.host ?? '')) throw new Refusal(403, 'This host name is not served.');
  if (headers.origin !== undefined && headers.origin !== `http://${headers.host}`) {
    throw new Refusal(403, 'Requests from other sites are refused.');
  }
}

const digestOf = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Loopback is open to every user and program of the machine, so each call needs the token. */
export function requireToken({ headers }: IncomingMessage, token: string): void {
  if (timingSafeEqual(digestOf(headers.authorization ?? ''), digestOf(`Bearer ${token}`))) return;
  throw new Refusal(
    401,
    'The token is missing or out of date. Open the whole address that "kits serve" printed.',
  );
}
