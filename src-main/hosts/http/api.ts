import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import type { JobStatus } from '../../../src-shared/api/jobs.ts';
import { fromWire, toWire } from '../../../src-shared/api/wire.ts';
import type { Service } from '../../service/service.ts';
import { Refusal } from './guard.ts';
import type { Transfers } from './transfers.ts';

const LARGEST_REQUEST_BYTES = 64 * 2 ** 20;

export interface Exchange {
  readonly url: URL;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request) {
    bytes += chunk.length;
    if (bytes <= LARGEST_REQUEST_BYTES) chunks.push(chunk);
  }
  if (bytes > LARGEST_REQUEST_BYTES) throw new Refusal(413, 'The request is larger than 64 MB.');
  try {
    return bytes === 0 ? {} : fromWire(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The request is not JSON.');
  }
}

/** One line for each job as it stands, then one for each change. */
function streamJobs({ jobs }: Service, response: ServerResponse): void {
  const write = (job: JobStatus): void => void response.write(`${toWire(job)}\n`);
  response.setHeader('content-type', 'application/x-ndjson').flushHeaders();
  jobs.list().forEach(write);
  response.once('close', jobs.onChange(write));
}

/** The other end of src-renderer/bridge/http-link.ts. */
export async function answerApi(
  { url, request, response }: Exchange,
  service: Service,
  transfers: Transfers,
): Promise<void> {
  const [action, route = ''] = url.pathname.split('/').slice(2);
  const query = (name: string): string => url.searchParams.get(name) ?? '';
  if (action === 'call') {
    const reply = await service.answer(route, await bodyOf(request));
    response.setHeader('content-type', 'application/json').end(toWire(reply));
  } else if (action === 'events') {
    streamJobs(service, response);
  } else if (action === 'upload') {
    response.end(await transfers.receive(query('batch'), query('name'), request));
  } else if (action === 'reserve') {
    response.end(transfers.reserve(query('name')));
  } else if (action === 'download') {
    const content = await transfers.read(query('path'));
    await pipeline(content, response.setHeader('content-type', 'application/octet-stream'));
  } else {
    throw new Refusal(404, 'There is nothing at this address.');
  }
}
