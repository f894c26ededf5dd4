export interface FaultLocation {
  readonly file: string;
  readonly line?: number;
}

/** A fault that the user can mend. Hosts show its message alone; the command line exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  /** `cause` and `remedy` are whole sentences. */
  constructor(cause: string, remedy: string, at?: FaultLocation) {
    const line = at?.line === undefined ? '' : `, line ${at.line}`;
    super(`${at ? `${at.file}${line}: ` : ''}${cause} ${remedy}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
