export interface Option<Value> {
  readonly value: Value;
  readonly label: string;
  readonly disabled?: boolean;
}

/** A list, or each value with its label. */
export type Options<Value> = readonly Option<Value>[] | Readonly<Record<Value & string, string>>;

export function listOf<Value>(options: Options<Value>): readonly Option<Value>[] {
  if (Array.isArray(options)) return options;
  return Object.entries(options).map(([value, label]) => ({ value: value as Value, label }));
}
