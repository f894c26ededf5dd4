import { METHOD_NAMES, METHODS } from '../../../src-shared/domain/methods.ts';

export const METHOD_OPTIONS = METHOD_NAMES.map((value) => ({
  value,
  label: METHODS[value].title,
  help: METHODS[value].about,
}));
