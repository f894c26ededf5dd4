<script setup lang="ts">
import { ArrowLeftRight, X } from '@lucide/vue';
import type { Inspection } from '../../../src-shared/api/data.ts';
import { snapText } from '../../../src-shared/presentation/road-words.ts';
import { siteLabel } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import { useSnaps } from './use-snaps.ts';

defineProps<{ sensor: Inspection['bySensor'][number]; isDraft: boolean }>();

const snaps = useSnaps();
</script>

<template>
  <div class="card floating stack" role="group" aria-label="The sensor’s road">
    <div class="row">
      <strong class="grow truncate">{{ siteLabel(sensor) }}</strong>
      <AppButton :icon="X" label="Close" @click="snaps.pickedId = undefined" />
    </div>
    <p role="status">{{ snapText(sensor.snap) }}</p>
    <template v-if="sensor.snap?.canMove">
      <AppButton :icon="ArrowLeftRight" @click="snaps.move(sensor.id)">
        {{ sensor.snap.isMoved ? 'Move it back' : 'Move to the other carriageway' }}
      </AppButton>
      <p v-if="!isDraft" class="muted small">Models and plans made before are then outdated.</p>
    </template>
    <p v-else-if="sensor.snap" class="muted small">
      {{
        sensor.snap.bearing === null
          ? 'It has no direction. A column “direction” of the stations gives it one.'
          : 'No opposite carriageway lies near.'
      }}
    </p>
  </div>
</template>

<style scoped>
.card {
  width: 270px;
  padding: 6px 10px 10px;
  gap: 6px;
}
</style>
