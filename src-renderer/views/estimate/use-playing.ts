import { onWatcherCleanup, ref, watch, type Ref } from 'vue';
import { useChoices } from './choices.ts';
import { useFrame } from './use-frame.ts';
import { useTimeline } from './use-timeline.ts';

const BEAT_MS = 200;

/** While true, steps follow one another, and none is skipped for a slow map. */
export function usePlaying(): Ref<boolean> {
  const [choices, timeline, frame] = [useChoices(), useTimeline(), useFrame()];
  const isPlaying = ref(false);
  const isAtEnd = (): boolean => timeline.step >= timeline.timesMs.length - 1;

  function advance(): void {
    if (isAtEnd() || choices.showsMean || frame.failure) isPlaying.value = false;
    else if (!frame.isBusy) choices.step = timeline.step + 1;
  }

  watch(isPlaying, () => {
    if (!isPlaying.value) return;
    if (isAtEnd()) choices.step = 0;
    choices.fixesColours = true;
    const timer = setInterval(advance, BEAT_MS);
    onWatcherCleanup(() => clearInterval(timer));
  });
  return isPlaying;
}
