import type { Command } from 'commander';
import type { Inspection } from '../../../../src-shared/api/data.ts';
import { flagOf } from '../../../../src-shared/api/validation.ts';
import { isUndated } from '../../../../src-shared/domain/period.ts';
import { roadsText } from '../../../../src-shared/presentation/road-words.ts';
import {
  counted,
  duration,
  figure,
  listed,
  percent,
} from '../../../../src-shared/presentation/words.ts';
import { COVARIATE_FLAGS } from '../covariate-options.ts';
import { addDataOptions, dataSourceOf } from '../data-options.ts';
import { noteIdle } from '../idle-flags.ts';
import { answerRoute, type Flags } from '../run.ts';
import { SCREENING_FLAGS } from '../screening-options.ts';

function section(title: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];
}

export function inspectionInWords(found: Inspection): string {
  const { variable, unit } = found;
  const extras = [
    found.places > 0 && counted(found.places, 'place'),
    found.edges > 0 && counted(found.edges, 'edge'),
  ];
  const flagWidth = Math.max(0, ...found.detected.map(({ setting }) => flagOf(setting).length));
  const detected = found.detected.map(
    ({ setting, sentence }) => `${flagOf(setting).padEnd(flagWidth)}  ${sentence}`,
  );
  const changes = found.changes.map(({ sentence }) => sentence);
  return [
    `Sensors   ${[found.sensors.toLocaleString('en-US'), ...extras].filter(Boolean).join(', with ')}`,
    ...(found.roads ? [`Roads     ${roadsText(found.roads)}`] : []),
    found.steps === 1
      ? `Steps     1: a survey${isUndated(found) ? '' : ` of ${found.start}`}`
      : `Steps     ${found.steps.toLocaleString('en-US')} of ${duration(found.stepSeconds)}, from ${found.start} to ${found.end}`,
    `Readings  ${variable && `${variable}: `}${figure(found.min)} to ${figure(found.max)}${unit && ` ${unit}`}, mean ${figure(found.mean)}`,
    `Missing   ${percent(found.missingShare, 1)}`,
    ...(found.columns.length > 0
      ? [`Columns   ${listed(found.columns, 12)}. "kits covariates" says which help.`]
      : []),
    ...section('Detected, and the flag that corrects it:', detected),
    ...section('Dropped or changed:', changes),
    ...section('Warnings:', found.warnings),
  ].join('\n');
}

export function define(command: Command): void {
  command.description('show what the data hold, how they were read, and their faults');
  addDataOptions(command).action((flags: Flags) => {
    noteIdle(flags, [...COVARIATE_FLAGS, ...SCREENING_FLAGS], 'on this command');
    return answerRoute('data.inspect', { data: dataSourceOf(flags) }, flags, inspectionInWords);
  });
}
