/** Checking a large dataset takes far longer than mapping it, so the project keeps the latest findings. */

import { z } from 'zod';
import { InputError } from '../../../src-shared/domain/errors.ts';
import type { DataOrigin } from '../../../src-shared/domain/provenance.ts';
import { checkNetwork } from '../../health/check.ts';
import { findingSchema, type Finding } from '../../health/findings.ts';
import { findingsIn } from '../../health/screen.ts';
import type { Network } from '../../network/network.ts';
import { checksumOf } from '../../store/dataset-encoding.ts';
import type { Dataset } from '../../store/datasets.ts';
import { fingerprintOf } from '../../store/store.ts';
import type { CallContext } from '../handler.ts';
import { withScreening } from './screening.ts';

type Data = DataOrigin & { readonly dataset: Dataset };

const KEPT_FINDINGS = 'health.findings';
/** Fewer readings take a moment. */
const [MOST_KEPT, FEWEST_READINGS] = [6, 300_000];
/** Raise it when the check changes. */
const EDITION = 1;
const keptSchema = z.array(z.object({ recipe: z.string(), findings: z.array(findingSchema) }));

/** What the user restores does not bear on the findings. */
function recipeOf({ dataset: { network }, dataChecksum }: Data): string {
  const unrestored = { restore: [], keepSuspects: false };
  const checksum = network.screening
    ? checksumOf(withScreening(network, unrestored))
    : dataChecksum;
  return fingerprintOf(EDITION, checksum);
}

function keptOrNew(network: Network, data: Data, context: CallContext): Finding[] {
  if (network.values.length < FEWEST_READINGS) return checkNetwork(network);
  if (data.datasetId === null) return checkNetwork(network, context.progress);
  const [{ preferences }, recipe] = [context.store(), recipeOf(data)];
  const kept = preferences.get(KEPT_FINDINGS, keptSchema) ?? [];
  const known = kept.find((each) => each.recipe === recipe);
  if (known) return known.findings;
  const findings = checkNetwork(network, context.progress);
  try {
    preferences.set(KEPT_FINDINGS, [{ recipe, findings }, ...kept].slice(0, MOST_KEPT));
  } catch (error) {
    // A project that cannot be written can still be read, only more slowly.
    if (!(error instanceof InputError)) throw error;
  }
  return findings;
}

/** Readies the findings in the usable network of some data, under any choice of covariates. */
export function checked(network: Network, data: Data, context: CallContext): Network {
  findingsIn(network, () => keptOrNew(network, data, context));
  return network;
}
