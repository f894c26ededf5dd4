import type { Restoration, Screening, Suspect } from '../../../../src-shared/domain/health.ts';
import { spanBetween } from '../../../../src-shared/domain/period.ts';

function covers(restoration: Restoration, suspect: Suspect, timezone: string): boolean {
  if (restoration.id !== suspect.id) return false;
  const { firstMs, lastMs } = spanBetween(timezone, restoration.from, restoration.to);
  return firstMs <= Date.parse(suspect.to) && lastMs >= Date.parse(suspect.from);
}

const restorationOf = ({ id, from, to }: Suspect): Restoration => ({ id, from, to });

export function restoring({ restore = [] }: Screening, suspect: Suspect, zone: string): Screening {
  const isRestored = restore.some((each) => covers(each, suspect, zone));
  return { restore: isRestored ? restore : [...restore, restorationOf(suspect)] };
}

/** An entry may cover several findings, and the others of them stay restored. */
export function leavingOut(
  { restore = [] }: Screening,
  suspect: Suspect,
  all: readonly Suspect[],
  zone: string,
): Screening {
  const undone = restore.filter((each) => covers(each, suspect, zone));
  const spared = all.filter(
    (other) =>
      other.restored &&
      undone.some((each) => covers(each, other, zone)) &&
      !covers(restorationOf(other), suspect, zone),
  );
  return {
    restore: [...restore.filter((each) => !undone.includes(each)), ...spared.map(restorationOf)],
  };
}

export function dropping({ dropSensors = [] }: Screening, id: string, drops: boolean): Screening {
  return { dropSensors: [...dropSensors.filter((other) => other !== id), ...(drops ? [id] : [])] };
}
