import type { Site } from '../../src-shared/domain/geography.ts';

const BLANKS: readonly unknown[] = ['', -999, -9999, -99999, -32768];

/** A site's attribute under a name, whatever its letter case. Undefined where it is blank. */
export function attributeOf({ attributes }: Site, name: string): number | string | undefined {
  if (!attributes) return undefined;
  const key = Object.hasOwn(attributes, name)
    ? name
    : Object.keys(attributes).find((other) => levelKey(other) === levelKey(name));
  return key === undefined || BLANKS.includes(attributes[key]) ? undefined : attributes[key];
}

/** Equal for spellings of one category: "Roadside" and "roadside ", or "03" and 3. */
export function levelKey(value: number | string): string {
  const text = String(value)
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, ' ');
  return text.replace(/^0+(?=\d+$)/, '');
}

/** The categories of some sites, the commonest first, each as it is first spelt. */
export function levelsOf(sites: readonly Site[], name: string): string[] {
  const values = sites.flatMap((site) => attributeOf(site, name) ?? []);
  return [...Map.groupBy(values, levelKey).values()]
    .sort((a, b) => b.length - a.length)
    .map(([first]) => String(first));
}

/** Gives a site the covariates that it lacks, from rasters or as the user assumes them. */
export type WithCovariates = (site: Site) => Site;

export const asItIs: WithCovariates = (site) => site;
