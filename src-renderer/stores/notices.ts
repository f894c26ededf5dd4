import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import { messageOf } from '../../src-shared/domain/errors.ts';

interface Notice {
  readonly id: number;
  readonly tone: 'success' | 'danger';
  readonly text: string;
}

const SHOWN_MS = 6000;

/** Short messages in the corner of the window. A failure stays until it is dismissed. */
export const useNotices = defineStore('notices', () => {
  const all = shallowRef<readonly Notice[]>([]);
  let lastId = 0;

  function add(tone: Notice['tone'], text: string): number {
    all.value = [...all.value.filter((other) => other.text !== text), { id: ++lastId, tone, text }];
    return lastId;
  }

  function dismiss(id: number): void {
    all.value = all.value.filter((notice) => notice.id !== id);
  }

  function tell(text: string): void {
    setTimeout(dismiss, SHOWN_MS, add('success', text));
  }

  function fail(error: unknown): void {
    add('danger', messageOf(error));
  }

  /** Runs what a button asks for. If that fails, shows why and gives undefined. */
  async function attempt<Result>(action: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await action();
    } catch (error) {
      fail(error);
      return undefined;
    }
  }

  return { all, tell, fail, attempt, dismiss };
});
