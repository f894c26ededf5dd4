import { inject, provide, ref, type InjectionKey, type Ref } from 'vue';

const KEY: InjectionKey<Ref<number>> = Symbol('arriving files');

/** Counts the form's files that have been chosen and have not yet reached the service. */
export function provideArrivingFiles(): Ref<number> {
  const count = ref(0);
  provide(KEY, count);
  return count;
}

export const useArrivingFiles = (): Ref<number> => inject(KEY, ref(0));
