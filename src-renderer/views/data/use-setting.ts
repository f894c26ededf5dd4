import { computed, type ComputedRef, type WritableComputedRef } from 'vue';
import { useImportDraft } from './draft.ts';
import { FIELDS, type Correctable } from './setting-fields.ts';

interface Setting {
  /** What the importer found, or else an example. */
  readonly placeholder: ComputedRef<string | undefined>;
  /** Empty where the value is typed. The first leaves it to the importer. */
  readonly options: ComputedRef<{ value: string; label: string }[]>;
  readonly text: WritableComputedRef<string>;
  readonly number: WritableComputedRef<number | null>;
  readonly isOn: WritableComputedRef<boolean>;
}

/** What was typed, commas and all, which a list would lose on its way back to the box. */
const typed = new WeakMap<object, string>();

/** One import setting as a form field sees it. An empty field is left to the importer. */
export function useSetting(setting: () => Correctable): Setting {
  const draft = useImportDraft();
  const field = computed(() => FIELDS[setting()]);
  const given = computed({
    get: () => draft.corrections[setting()],
    set: (value) => (draft.corrections[setting()] = value),
  });
  const detected = computed(
    () => draft.trial?.detected.find((each) => each.setting === setting())?.value,
  );

  const offered = computed((): readonly string[] => {
    const { kind, options } = field.value;
    const { problem, variables = [], tables = [] } = draft.trial ?? {};
    if (kind === 'list') return [];
    if (problem?.setting === setting() && problem.choices.length > 0) return problem.choices;
    if (kind === 'variable') return variables.length > 1 ? variables : [];
    return options
      ? Object.keys(options)
      : (tables.find((table) => table.kind === kind)?.columns.map(({ heading }) => heading) ?? []);
  });

  const options = computed(() => {
    if (offered.value.length === 0) return [];
    const labelOf = (value: string): string => field.value.options?.[value] ?? value;
    const isAsked = draft.trial?.problem?.setting === setting();
    const automatic = isAsked
      ? 'Choose…'
      : detected.value && !given.value
        ? `${labelOf(detected.value)} (found)`
        : 'Automatic';
    const values = new Set([
      ...offered.value,
      ...(typeof given.value === 'string' ? [given.value] : []),
    ]);
    return [
      { value: '', label: automatic },
      ...[...values].map((value) => ({ value, label: labelOf(value) })),
    ];
  });

  function setText(text: string): void {
    const items = text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
    given.value = text.trim() === '' ? undefined : field.value.kind === 'list' ? items : text;
    if (Array.isArray(given.value)) typed.set(given.value, text);
  }

  return {
    options,
    placeholder: computed(
      () => detected.value || (field.value.example && `e.g. ${field.value.example}`),
    ),
    text: computed({
      get: () =>
        Array.isArray(given.value) ? (typed.get(given.value) ?? '') : String(given.value ?? ''),
      set: setText,
    }),
    number: computed({
      get: () => (typeof given.value === 'number' ? given.value : null),
      set: (value) => (given.value = value ?? undefined),
    }),
    isOn: computed({
      get: () => given.value === true,
      set: (isOn) => (given.value = isOn || undefined),
    }),
  };
}
