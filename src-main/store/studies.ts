import {
  EMPTY_STUDY,
  studySchema,
  UNSAVED,
  type Study,
  type StudyChanges,
} from '../../src-shared/domain/study.ts';
import type { Connection } from './connection.ts';

/** Fields that a later format adds are absent from an earlier one's studies. */
const choicesSchema = studySchema.partial();

/** One for each dataset, by its id. */
export interface Studies {
  get(datasetId: number): Study;
  change(datasetId: number, changes: StudyChanges): void;
}

export function studies(connection: Connection): Studies {
  function get(datasetId: number): Study {
    const row = connection
      .rows<Pick<Study, 'model' | 'plan'> & { choices: string }>(
        'SELECT checkpoint_id AS model, plan_id AS plan, choices FROM studies WHERE dataset_id = ?',
        datasetId,
      )
      .at(0);
    if (!row) return EMPTY_STUDY;
    const { choices, ...chosen } = row;
    return { ...EMPTY_STUDY, ...connection.decode(choicesSchema, choices), ...chosen };
  }

  function change(datasetId: number, changes: StudyChanges): void {
    const given = Object.entries<unknown>(changes).filter(([, value]) => value !== undefined);
    const { model, plan, ...choices } = { ...get(datasetId), ...Object.fromEntries(given) };
    const row = [datasetId, model, plan, JSON.stringify(choices)];
    connection.run('REPLACE INTO studies VALUES (?, ?, ?, ?)', ...row);
    const abandoned = 'dataset_id = ? AND name = ? AND id IS NOT ?';
    connection.run(`DELETE FROM plans WHERE ${abandoned}`, datasetId, UNSAVED, plan);
  }

  return {
    get,
    change: (datasetId, changes) => connection.write(() => change(datasetId, changes)),
  };
}
