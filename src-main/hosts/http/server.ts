import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { InputError, messageOf } from '../../../src-shared/domain/errors.ts';
import { openService } from '../../service/service.ts';
import { codeOf } from '../../system/file-faults.ts';
import { pageFile, SAFETY_HEADERS } from '../page-files.ts';
import { answerApi, type Exchange } from './api.ts';
import { forkProcess } from './fork-process.ts';
import { Refusal, requireOwnOrigin, requireToken } from './guard.ts';
import { Transfers } from './transfers.ts';

const LOOPBACK = '127.0.0.1';
/** A browser keeps the theme and other preferences for each port. */
const USUAL_PORT = 5487;
const PLAIN_HEADERS = { ...SAFETY_HEADERS, 'content-type': 'text/plain; charset=utf-8' };

export interface BrowserHost {
  /** With the token. */
  readonly address: string;
  close(): Promise<void>;
}

async function answerPage({ url, response }: Exchange): Promise<void> {
  const file = await pageFile(url.pathname);
  if (!file) throw new Refusal(404, 'There is nothing at this address.');
  response.writeHead(200, file.headers).end(file.content);
}

function fail(response: ServerResponse, error: unknown): void {
  if (response.headersSent) response.destroy();
  else response.writeHead(error instanceof Refusal ? error.status : 500).end(messageOf(error));
}

/** Returns the port, which the system picks where 0 was asked for. */
async function listen(server: Server, port: number): Promise<number> {
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    const cause =
      codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${codeOf(error)})`;
    throw new InputError(`Port ${port} ${cause}.`, 'Choose another, or 0 for any free one.');
  });
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}

export async function serveProject(project: string, port?: number): Promise<BrowserHost> {
  const service = await openService(project, forkProcess);
  const server = createServer({ requestTimeout: 0 });
  const listening =
    port === undefined
      ? listen(server, USUAL_PORT).catch(() => listen(server, 0))
      : listen(server, port);
  const listened = await listening.catch(async (error: unknown) => {
    await service.close();
    throw error;
  });
  const address = `http://${LOOPBACK}:${listened}/`;
  const transfers = new Transfers(project);
  const token = randomBytes(24).toString('hex');

  const answer = async ({ request, response }: Omit<Exchange, 'url'>): Promise<void> => {
    response.setHeaders(new Map(Object.entries(PLAIN_HEADERS)));
    requireOwnOrigin(request);
    const url = URL.parse(request.url ?? '/', address);
    if (!url) throw new Refusal(400, 'The address is not valid.');
    if (!url.pathname.startsWith('/api/')) return answerPage({ url, request, response });
    requireToken(request, token);
    if (request.method !== 'POST') throw new Refusal(405, 'The API takes POST requests.');
    return answerApi({ url, request, response }, service, transfers);
  };
  server.on('request', (request, response) => {
    answer({ request, response }).catch((error: unknown) => fail(response, error));
  });

  return {
    address: `${address}?token=${token}`,
    async close() {
      server.close().closeAllConnections();
      await service.close();
      transfers.discard();
    },
  };
}
