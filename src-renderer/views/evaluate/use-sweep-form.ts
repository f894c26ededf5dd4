import { computed, reactive, watch } from 'vue';
import { z } from 'zod';
import { sweepSchema, type Sweep } from '../../../src-shared/api/evaluation.ts';
import { overridesSchema, type Overrides } from '../../../src-shared/domain/training.ts';
import {
  OVERRIDE_FIELDS,
  type OverrideField,
} from '../../../src-shared/presentation/override-fields.ts';
import { useAnswer } from '../../composables/use-answer.ts';
import { useDataset } from '../../composables/use-dataset.ts';
import { useStudy } from '../../stores/study.ts';
import { useChoices } from './choices.ts';
import { numbersIn, wordsIn } from './typed-lists.ts';
import { useComparison } from './use-comparison.ts';

interface SweepForm {
  readonly form: {
    ratiosText: string;
    patterns: Sweep['patterns'];
    /** A setting that takes each of several values. */
    varied: keyof Overrides | null;
    valuesText: string;
  };
  readonly fault: string | null;
  readonly runCount: number;
  readonly seconds: number | undefined;
  start(): void;
}

/** Null if a value does not suit the setting. */
function variationsIn(text: string, field: OverrideField | undefined): Overrides[] | null {
  if (!field) return [{}];
  const all = wordsIn(text).map((word) => ({
    [field.name]: field.choices ? word : Number(word),
  }));
  return overridesSchema.array().min(1).safeParse(all).data ?? null;
}

/** Methods, seeds and all other settings are the panel's. */
export function useSweepForm(): SweepForm {
  const [{ data }, choices, comparison] = [useDataset(), useChoices(), useComparison()];
  const study = useStudy();
  const form = reactive<SweepForm['form']>({
    ratiosText: '25, 50, 75',
    patterns: [choices.trial.pattern],
    varied: null,
    valuesText: '',
  });
  const field = computed(() => OVERRIDE_FIELDS.find(({ name }) => name === form.varied));
  watch(field, () => (form.valuesText = field.value?.choices?.join(', ') ?? ''));

  const plan = computed((): { sweep?: Sweep; fault?: string } => {
    const percents = numbersIn(form.ratiosText.replaceAll('%', ' '), z.number().min(1).max(99));
    const variations = variationsIn(form.valuesText, field.value);
    if (!percents) return { fault: 'Write the ratios as percentages from 1 to 99.' };
    if (form.patterns.length === 0) return { fault: 'Choose at least one pattern.' };
    if (!variations) return { fault: `List values that "${field.value?.title}" can take.` };
    const { testMonths, protocol, training } = choices.trial;
    const { data: sweep } = sweepSchema.safeParse({
      methods: choices.methods,
      seeds: comparison.seeds,
      missingRatios: percents.map((percent) => percent / 100),
      patterns: form.patterns,
      testMonths,
      preset: training.preset,
      settings: variations.map((variation) => ({ ...training.overrides, ...variation, protocol })),
    });
    return sweep ? { sweep } : { fault: 'Choose methods and seeds in the panel first.' };
  });

  const repeats = computed(() => {
    const { missingRatios = [], patterns = [], settings = [] } = plan.value.sweep ?? {};
    return missingRatios.length * patterns.length * settings.length;
  });
  const once = useAnswer('evaluation.expectedTime', () => {
    if (!plan.value.sweep) return null;
    const { methods, seeds, testMonths, missingRatios } = plan.value.sweep;
    const missingRatio = missingRatios[Math.floor(missingRatios.length / 2)];
    return { data, methods, seeds, testMonths, missingRatio, training: choices.trial.training };
  });

  function start(): void {
    const { sweep } = plan.value;
    const { engine, threads } = choices.trial.training;
    if (sweep)
      void comparison.sweeping.run(
        { data, sweep, covariates: study.covariates, compute: { engine, threads } },
        'Sweep',
      );
  }

  return reactive({
    form,
    fault: computed(() => plan.value.fault ?? once.failure),
    runCount: computed(() => repeats.value * choices.methods.length * comparison.seeds.length),
    seconds: computed(() => (once.reply ? once.reply.seconds * repeats.value : undefined)),
    start,
  });
}
