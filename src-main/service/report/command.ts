import path from 'node:path';
import { SECTION_NAMES, type ReportRequest } from '../../../src-shared/api/report.ts';
import { flagOf } from '../../../src-shared/api/validation.ts';
import type { ReportContent } from '../../report/findings.ts';
import { newTraining } from './order.ts';

const FILE_SETTINGS = ['readings', 'stations', 'edges', 'roads', 'logo', 'project', 'area'];
/** These take their values one by one, and other lists take theirs with commas. */
const SPACED_LISTS = ['readings', 'missing', 'notMissing'];

/** Double quotes mean the same in sh, cmd and PowerShell, for all but a few characters. */
function quoted(word: string): string {
  if (/^[\w.:+=/-]+$/.test(word)) return word;
  if (!/["$`\\!“”„]/.test(word)) return `"${word}"`;
  const apostrophe = process.platform === 'win32' ? "''" : `'\\''`;
  return `'${word.replaceAll("'", apostrophe)}'`;
}

function wordsFor(setting: string, value: unknown): string[] {
  if (value === true) return [flagOf(setting)];
  const values = [value ?? []]
    .flat()
    .filter((item) => item !== '' && item !== false)
    .map(String);
  if (values.length === 0) return [];
  const shown = FILE_SETTINGS.includes(setting)
    ? values.map((file) => path.basename(file))
    : values;
  const words = SPACED_LISTS.includes(setting) ? shown : [shown.join(',')];
  return [flagOf(setting), ...words.map(quoted)];
}

/** With what the defaults came to spelt out, and files by their names alone. */
export function reproducingCommand(
  request: ReportRequest,
  name: string,
  project: string | null,
  { validation, mapping, planning }: Pick<ReportContent, 'validation' | 'mapping' | 'planning'>,
): string {
  const {
    data,
    sections,
    paper,
    training,
    methods,
    seeds,
    area,
    areaFile,
    covariates = [],
    ...choices
  } = request;
  const isComparisonKept = project !== null || !validation;
  const flags = {
    project,
    ...('files' in data
      ? data.files
      : 'dataset' in data
        ? { dataset: name }
        : { [data.example === true ? 'example' : 'roadExample']: true }),
    ...data.screening,
    restore: data.screening?.restore?.map(
      ({ id, from, to = from }) => id + (from ? `@${from}${to === from ? '' : `..${to}`}` : ''),
    ),
    ...choices,
    area: areaFile,
    covariates: covariates.map(
      ({ name, category }) => name.replaceAll(',', ' ') + (category ? ':category' : ''),
    ),
    ...(project !== null && mapping && { model: mapping.model }),
    ...(project !== null && planning?.name && { plan: planning.name, add: null }),
    methods: validation?.groups.map(({ method }) => method) ?? methods,
    seeds: isComparisonKept ? seeds : validation.chosen.seeds,
    preset: project === null ? newTraining(request).preset : training.preset,
    ...training.overrides,
    sections: sections.length < SECTION_NAMES.length ? sections : [],
    paper: paper === 'a4' ? '' : paper,
    out: 'report.pdf',
  };
  return [
    'kits report',
    ...Object.entries(flags).flatMap(([setting, value]) => wordsFor(setting, value)),
    ...covariates.flatMap(({ name, raster, assumed }) => [
      ...wordsFor('raster', raster && `${name}=${path.basename(raster.file)}`),
      ...wordsFor('assume', assumed === undefined ? null : `${name}=${assumed}`),
    ]),
  ].join(' ');
}
