import { InputError, messageOf, type FaultLocation } from '../../src-shared/domain/errors.ts';
import type { SettingName } from '../../src-shared/domain/import-settings.ts';
import { listed } from '../../src-shared/presentation/words.ts';
import { explainFileFault } from '../system/file-faults.ts';

interface Question {
  readonly setting: SettingName;
  readonly choices?: readonly string[];
  readonly at?: FaultLocation;
}

/** A fault that one setting settles. The window offers that setting beside the message. */
export class SettingNeeded extends InputError {
  readonly setting: SettingName;
  readonly choices: readonly string[];

  constructor(cause: string, remedy: string, { setting, choices = [], at }: Question) {
    super(cause, remedy, at);
    this.setting = setting;
    this.choices = choices;
  }
}

const LONGEST_QUOTE = 60;

/** A cell as a message shows it. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function quotedList(texts: readonly string[], most?: number): string {
  return listed(texts.map(quoted), most);
}

/** For a file that lacks what it was given for. */
export function wrongFile(cause: string, file: string): InputError {
  return new InputError(cause, 'Check that this is the right file.', { file });
}

/** What a library threw while it read a file, in the user's words. */
export function unreadable(error: unknown, file: string, format: string): InputError {
  const explained = explainFileFault(error, file);
  if (explained instanceof InputError) return explained;
  return new InputError(
    `This ${format} is damaged or of a kind that cannot be read (${messageOf(error).split('\n')[0].slice(0, 120)}).`,
    'Export or download it again.',
    { file },
  );
}
