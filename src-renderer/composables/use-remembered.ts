import { ref, watch, type Ref } from 'vue';
import type { z } from 'zod';

function recall(key: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

/** A preference of this window, kept across restarts. Anything of worth belongs in the project. */
export function useRemembered<Value>(
  key: string,
  schema: z.ZodType<Value>,
  fallback: NoInfer<Value>,
): Ref<Value> {
  const value = ref(schema.safeParse(recall(key)).data ?? fallback) as Ref<Value>;
  watch(value, () => localStorage.setItem(key, JSON.stringify(value.value)), { deep: true });
  return value;
}
