<script setup lang="ts">
import { computed } from 'vue';
import LossCharts from '../../components/training/LossCharts.vue';
import { useAnswer } from '../../composables/use-answer.ts';
import { useModel } from './use-model.ts';

const model = useModel();
const stored = useAnswer('models.losses', () => model.current && { name: model.current.name });
const curve = computed(() =>
  model.isTraining
    ? {
        subject: model.training.request?.name,
        points: model.training.status?.curves.at(-1)?.points,
      }
    : { subject: stored.asked?.name, points: stored.reply },
);
</script>

<template>
  <LossCharts :subject="curve.subject ?? ''" :points="curve.points ?? []" />
</template>
