import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { z } from 'zod';

const RECENT_PROJECTS_KEPT = 8;

const placeSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }),
  maximized: z.boolean(),
});
export type WindowPlace = z.infer<typeof placeSchema>;

const stateSchema = z.object({ projects: z.array(z.string()), window: placeSchema.optional() });
type State = z.infer<typeof stateSchema>;

/** What the application recalls between starts. It is a convenience, so its loss stops nothing. */
export class Memory {
  readonly #file: string;
  #state: State;

  constructor(folder: string) {
    this.#file = path.join(folder, 'desktop.json');
    try {
      this.#state = stateSchema.parse(JSON.parse(readFileSync(this.#file, 'utf8')));
    } catch {
      this.#state = { projects: [] };
    }
  }

  get window(): WindowPlace | undefined {
    return this.#state.window;
  }

  /** Latest first. */
  get projects(): string[] {
    return this.#state.projects.filter((project) => existsSync(project));
  }

  keepWindow(window: WindowPlace): void {
    this.#keep({ window });
  }

  keepProject(project: string): void {
    const projects = [...new Set([project, ...this.#state.projects])];
    this.#keep({ projects: projects.slice(0, RECENT_PROJECTS_KEPT) });
  }

  #keep(change: Partial<State>): void {
    this.#state = { ...this.#state, ...change };
    try {
      writeFileSync(this.#file, JSON.stringify(this.#state));
    } catch (error) {
      console.error(error);
    }
  }
}
