<script setup lang="ts">
import { FileOutput, Pencil, StepForward, Trash2 } from '@lucide/vue';
import type { StoredCheckpoint } from '../../../src-shared/api/project.ts';
import { covariateNames } from '../../../src-shared/domain/covariates.ts';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import { duration } from '../../../src-shared/presentation/words.ts';
import AppButton from '../../components/AppButton.vue';
import FileButton from '../../components/form/FileButton.vue';
import type { Column } from '../../components/table/columns.ts';
import DataTable from '../../components/table/DataTable.vue';
import { storedTime } from '../../composables/times.ts';
import { useModels } from '../../stores/models.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { useModel } from './use-model.ts';

function stateOf({ finished, outdated }: StoredCheckpoint): string {
  if (!finished) return 'Unfinished';
  if (outdated === 'other settings') return 'Of other covariates';
  return outdated ? `Of ${outdated}` : 'Ready';
}

const COLUMNS: Column<StoredCheckpoint>[] = [
  { title: 'Name', value: (row) => row.name },
  { title: 'Method', value: (row) => METHODS[row.method].title },
  { title: 'Covariates', value: (row) => covariateNames(row.covariates) || null },
  { title: 'Trained on', value: (row) => row.dataset ?? 'Other data' },
  {
    title: 'State',
    value: stateOf,
  },
  { title: 'Engine', value: (row) => row.engine },
  { title: 'Took', value: (row) => row.seconds, text: (row) => duration(row.seconds) },
  { title: 'Stored', value: (row) => row.createdAt, text: (row) => storedTime(row.createdAt) },
];

const [model, study] = [useModel(), useStudy()];
const [choices, models] = [useChoices(), useModels()];

function use({ id, finished }: StoredCheckpoint): void {
  if (finished) study.model = id;
}

function resume({ name }: StoredCheckpoint): void {
  choices.tab = 'training';
  void model.train({ name, resume: true });
}
</script>

<template>
  <DataTable
    title="Models"
    help="Any model of the project can estimate on any of its datasets."
    empty="No model has been trained or imported"
    :columns="COLUMNS"
    :rows="models.all.toReversed()"
    :is-marked="(row) => row.id === model.current?.id"
    @pick="use"
  >
    <template #actions>
      <FileButton kind="quiet" label="Import a model" @choose="models.importFile($event[0])" />
    </template>
    <template #rowActions="{ row }">
      <AppButton
        v-if="row.finished"
        :icon="FileOutput"
        label="Export the model"
        @click="models.exportFile(row.name)"
      />
      <AppButton
        v-else
        :icon="StepForward"
        label="Resume training"
        :disabled="model.isTraining || row.outdated !== null"
        @click="resume(row)"
      />
      <AppButton :icon="Pencil" label="Rename" @click="models.rename(row.name)" />
      <AppButton :icon="Trash2" label="Delete" @click="models.remove(row.name)" />
    </template>
  </DataTable>
</template>
