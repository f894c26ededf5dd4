<script setup lang="ts">
import { computed, reactive, ref, watch } from 'vue';
import { fittingSchema } from '../../../src-shared/domain/checkpoints.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import { percent } from '../../../src-shared/presentation/words.ts';
import AppDialog from '../../components/AppDialog.vue';
import NumberField from '../../components/form/NumberField.vue';
import SelectField from '../../components/form/SelectField.vue';
import SliderField from '../../components/form/SliderField.vue';
import TextField from '../../components/form/TextField.vue';
import PanelSection from '../../components/PanelSection.vue';
import ExpectedTime from '../../components/training/ExpectedTime.vue';
import { METHOD_OPTIONS } from '../../components/training/method-options.ts';
import TrainingFields from '../../components/training/TrainingFields.vue';
import { fitText } from '../../composables/covariates.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useModels } from '../../stores/models.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';

const emit = defineEmits<{ close: [] }>();

const [{ data, isSurvey }, choices, models, model] = [
  useDataset(),
  useChoices(),
  useModels(),
  useModel(),
];
const study = useStudy();
const fitting = reactive(fittingSchema.parse({}));
const expected = useAnswer('models.expectedTime', () => ({ ...fitting, data }));

const name = ref(models.nameFor(fitting.method, data.dataset));
watch(
  () => models.nameFor(fitting.method, data.dataset),
  (offered, offeredBefore) => name.value === offeredBefore && (name.value = offered),
);
const isTaken = computed(() => models.all.some((other) => other.name === name.value.trim()));

function start(): void {
  if (!isSurvey) choices.tab = 'training';
  void model.train({ ...fitting, name: name.value.trim() });
  emit('close');
}
</script>

<template>
  <AppDialog
    title="Train a model on all the sensors"
    wide
    action="Train"
    :disabled="isTaken || !name.trim()"
    @close="emit('close')"
    @submit="start"
  >
    <div class="columns">
      <SelectField
        v-model="fitting.method"
        label="Method"
        :hint="METHODS[fitting.method].about"
        :options="METHOD_OPTIONS"
      />
      <TextField
        v-model="name"
        label="Name"
        required
        :hint="isTaken ? 'Another model has this name. Choose a new one.' : undefined"
      />
    </div>
    <p v-if="study.covariates.length > 0" class="muted">
      It is trained {{ fitText(study.covariates) }}.
    </p>
    <PanelSection v-if="!isSurvey" title="Advanced" folded class="advanced">
      <div class="columns">
        <SliderField
          v-model="fitting.missingRatio"
          label="Missing ratio"
          help="The share of all places that training expects to have no sensor."
          :min="0.05"
          :max="0.95"
          :step="0.05"
          :value-text="percent(fitting.missingRatio)"
        />
        <NumberField v-model="fitting.seed" label="Seed" whole :min="0" :max="0xffffffff" />
      </div>
      <TrainingFields v-model="fitting.training" />
    </PanelSection>
    <template #status>
      <ExpectedTime class="grow" :seconds="expected.reply?.seconds" :failure="expected.failure" />
    </template>
  </AppDialog>
</template>

<style scoped>
.advanced.section {
  padding: 11px 0 0;
}
</style>
