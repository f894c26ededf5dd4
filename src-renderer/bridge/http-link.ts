import type { JobStatus } from '../../src-shared/api/jobs.ts';
import type { HostEvent, HostLink, Reply } from '../../src-shared/api/bridge.ts';
import { fromWire, toWire } from '../../src-shared/api/wire.ts';

const TOKEN_KEY = 'kits-token';
const RECONNECT_MS = 2000;
const UNREACHABLE =
  'KITS Planner is no longer running at this address. Start it again and open the address that it prints.';

/** Moves the token from the address bar to the tab's storage, where it outlasts a reload. */
function takeToken(): string {
  const address = new URL(location.href);
  const given = address.searchParams.get('token');
  if (given) {
    sessionStorage.setItem(TOKEN_KEY, given);
    address.searchParams.delete('token');
    history.replaceState(history.state, '', address);
  }
  return sessionStorage.getItem(TOKEN_KEY) ?? '';
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
}

export function httpLink(): HostLink {
  const headers = { authorization: `Bearer ${takeToken()}` };
  const post = async (path: string, body?: BodyInit, signal?: AbortSignal): Promise<Response> => {
    const response = await fetch(`/api/${path}`, { method: 'POST', headers, body, signal }).catch(
      (cause: unknown) => Promise.reject(new Error(UNREACHABLE, { cause })),
    );
    if (!response.ok) throw new Error(await response.text());
    return response;
  };

  /** The host begins each stream with every job, so nothing is missed while reconnecting. */
  const follow = async (
    listener: (event: HostEvent) => void,
    signal: AbortSignal,
  ): Promise<void> => {
    while (!signal.aborted) {
      try {
        for await (const line of linesOf(await post('events', undefined, signal))) {
          listener({ type: 'job', job: fromWire(line) as JobStatus });
        }
      } catch {
        // Calls tell the user when the host has gone; the stream only keeps trying.
      }
      await new Promise((resolve) => setTimeout(resolve, RECONNECT_MS));
    }
  };

  return {
    kind: 'http',
    send: async (route, request) =>
      fromWire(await (await post(`call/${route}`, toWire(request))).text()) as Reply,
    onEvent(listener) {
      const stopper = new AbortController();
      void follow(listener, stopper.signal);
      return () => stopper.abort();
    },
    async pathsOf(files) {
      const batch = crypto.randomUUID();
      const paths: string[] = [];
      for (const file of files) {
        const query = new URLSearchParams({ batch, name: file.name });
        paths.push(await (await post(`upload?${query}`, file)).text());
      }
      return paths;
    },
    chooseSavePath: async (name) => (await post(`reserve?${new URLSearchParams({ name })}`)).text(),
    async deliver(path) {
      const content = await (await post(`download?${new URLSearchParams({ path })}`)).blob();
      const anchor = document.createElement('a');
      anchor.href = URL.createObjectURL(content);
      anchor.download = path.split(/[\\/]/).at(-1) ?? '';
      anchor.click();
      setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
    },
  };
}
