<script setup lang="ts">
import type { Plan } from '../../../src-shared/domain/plans.ts';
import NoteBox from '../../components/NoteBox.vue';
import SideCard from '../../components/SideCard.vue';
import { useChoices } from './choices.ts';
import { usePlanner } from './use-planner.ts';

defineProps<{ plan: Plan }>();

const [choices, planner] = [useChoices(), usePlanner()];
</script>

<template>
  <SideCard :title="choices.name || 'Unsaved plan'">
    <p class="small">{{ plan.summary }}</p>
    <template v-if="plan.brief.retire === null">
      <NoteBox
        v-if="planner.backtest && planner.isPlanTestable"
        :tone="planner.backtest.beatsRandom ? 'success' : 'warning'"
      >
        {{ planner.backtest.verdict }}
      </NoteBox>
      <p v-else class="muted small">
        {{
          planner.testing.isBusy
            ? 'Back-testing on your own sensors…'
            : 'This advice is not back-tested.'
        }}
      </p>
    </template>
    <NoteBox v-for="note in plan.notes" :key="note">{{ note }}</NoteBox>
  </SideCard>
</template>
