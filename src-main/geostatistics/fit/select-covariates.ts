import type { TermFit, TermSearch } from './fit-terms.ts';

/** In natural logarithms of the likelihood, for one doubted covariate. Among many, chance gives more. */
const LEAST_EVIDENCE = 1.5;

/** The best fit, without those of the doubted covariates that the readings give no clear evidence for. */
export function withoutIdle(search: TermSearch, doubted: readonly string[]): TermFit {
  const needed = LEAST_EVIDENCE + Math.log(doubted.length) / 2;
  // The likelihood has several peaks, and which is reached must not depend on what was dropped.
  const afresh = (fit: TermFit): TermFit =>
    fit.without.length > 0 ? search.best(fit.without) : fit;
  for (let fit = search.best(); ;) {
    const ranked = doubted
      .filter((name) => !fit.without.includes(name))
      .map((name) => ({ name, cost: search.misfitWithout(name, fit) - fit.misfit }))
      .sort((a, b) => a.cost - b.cost);
    if (ranked.length === 0) return afresh(fit);
    // Fitting again only lowers a cost, so those that are cheap already go at once.
    const weakest = ranked.filter(({ cost }, rank) => rank === 0 || cost < needed / 2);
    const fewer = search.best([...fit.without, ...weakest.map(({ name }) => name)], fit);
    if (ranked[0].cost > needed && fewer.misfit - fit.misfit > needed) return afresh(fit);
    fit = fewer;
  }
}
