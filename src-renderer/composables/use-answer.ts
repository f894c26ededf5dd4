import { onScopeDispose, shallowReactive, watch } from 'vue';
import type { CallName, RequestOf, ResponseOf } from '../../src-shared/api/api.ts';
import { messageOf } from '../../src-shared/domain/errors.ts';
import { bridge } from '../bridge/bridge.ts';

export interface Answer<Name extends CallName> {
  /** The latest reply. It stays while the next is on its way, so that nothing flickers. */
  readonly reply: ResponseOf<Name> | null;
  /** The request that `reply` answers. */
  readonly asked: RequestOf<Name> | null;
  readonly failure: string | null;
  readonly isBusy: boolean;
  /** Sends the same request again. */
  reload(): void;
}

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/**
 * Keeps the reply to a call up to date with its request; null asks nothing. One call is out at a
 * time and only the newest request follows it, so a dragged slider builds up no queue. When
 * `subject` changes, the old reply is dropped at once.
 */
export function useAnswer<Name extends CallName>(
  name: Name,
  request: () => RequestOf<Name> | null,
  { subject = (): unknown => null } = {},
): Answer<Name> {
  const blank = { reply: null, asked: null, failure: null };
  const answer: Writable<Answer<Name>> = shallowReactive({ ...blank, isBusy: false, reload });
  let isStale = false;
  let era = 0;

  async function ask(): Promise<void> {
    const [asked, askedIn] = [request(), era];
    const outcome = await (asked &&
      bridge.call(name, asked).then(
        (reply) => ({ ...blank, reply, asked }),
        (error: unknown) => ({ ...blank, failure: messageOf(error) }),
      ));
    if (askedIn === era) Object.assign(answer, outcome ?? blank);
  }

  async function catchUp(): Promise<void> {
    answer.isBusy = true;
    while (isStale) {
      isStale = false;
      await ask();
    }
    answer.isBusy = false;
  }

  function reload(): void {
    isStale = true;
    if (!answer.isBusy) void catchUp();
  }

  watch(
    [() => JSON.stringify(request()), subject],
    ([text, about], [, aboutBefore]) => {
      if (text === 'null' || about !== aboutBefore) {
        era++;
        Object.assign(answer, blank);
      }
      if (text !== 'null') reload();
    },
    { immediate: true },
  );
  onScopeDispose(() => (isStale = false));
  return answer;
}
