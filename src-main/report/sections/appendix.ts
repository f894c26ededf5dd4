import path from 'node:path';
import { METHODS } from '../../../src-shared/domain/methods.ts';
import type { Block } from '../../../src-shared/presentation/report-document.ts';
import { describeTraining, foldsText } from '../../../src-shared/presentation/run-groups.ts';
import { stepCount } from '../../network/network.ts';
import { VERSION } from '../../system/installation.ts';
import { facts, heading, paragraph, tableBlock } from '../blocks.ts';
import type { ReportContent, Validation } from '../findings.ts';
import { variogramBlocks } from './variogram.ts';

function runSettings({ groups }: Validation, isSurvey: boolean): Block {
  return tableBlock('The settings of the comparison.', groups, {
    Method: ({ method }) => METHODS[method].title,
    Seeds: ({ seeds }) => seeds.join(', '),
    Hidden: ({ trial }) =>
      trial.folds
        ? foldsText(trial.folds)
        : trial.hidden
          ? 'by name'
          : `${trial.missingRatio}, ${trial.pattern}`,
    'Test months': ({ trial }) =>
      trial.folds || isSurvey ? 'all' : trial.testMonths.join(', ') || 'last fifth',
    Preset: ({ trial }) => describeTraining(trial),
  });
}

export function appendix({
  name,
  checksum,
  network,
  variogram,
  imported,
  validation,
  mapping,
  planning,
  command,
  hasProject,
}: ReportContent): Block[] {
  const sources = imported?.sources ?? [];
  return [
    facts({
      Software: `KITS Planner ${VERSION}`,
      Dataset: name,
      'Checksum of the data': checksum,
      'Model of the maps': mapping?.model ?? '',
      Plan: planning ? planning.name || 'Not saved under a name' : '',
      Engine: [...new Set(validation?.runs.flatMap(({ run }) => run.engine ?? []))].join(', '),
      'Back-test seeds': planning?.backtest?.runs.map(({ seed }) => seed).join(', ') ?? '',
    }),
    ...(validation ? [runSettings(validation, stepCount(network) === 1)] : []),
    ...(variogram ? variogramBlocks(variogram) : []),
    ...(sources.length > 0
      ? [
          heading('SHA-256 of the source files'),
          {
            kind: 'facts',
            rows: sources.map(({ file, sha256 }) => [path.basename(file), sha256]),
          } satisfies Block,
        ]
      : []),
    heading('Making this report again'),
    paragraph(
      `With the same files in the current folder${hasProject ? ', and the project as it is now' : ''}, this command gives the same figures:`,
    ),
    { kind: 'code', text: command },
  ];
}
