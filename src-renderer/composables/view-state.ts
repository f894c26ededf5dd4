import { onScopeDispose } from 'vue';

/**
 * State that a view shares with its parts. The first caller makes it and takes it along when it
 * goes, so the view calls it before any part does.
 */
export function viewState<State extends object>(create: () => State): () => State {
  let state: State | null = null;
  return () => {
    if (!state) onScopeDispose(() => (state = null));
    return (state ??= create());
  };
}
