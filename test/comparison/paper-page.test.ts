import { expect, test } from 'vitest';
import { EXPERIMENTS } from '../../bench/paper/experiments.ts';
import { reversals, shortfalls } from '../../bench/paper/findings.ts';
import { pageOf } from '../../bench/paper/page.ts';

const row = (title, ours, theirs, ranking = 'inductive') => ({
  title,
  ranking,
  seeds: ours.length > 1 ? [1, 2] : [1],
  measured: [undefined, ...ours],
  published: [undefined, ...theirs],
});

test('shortfalls are the errors above the published ones, the worst first', () => {
  const rows = [row('A', [11], [10]), row('B', [9, 17], [10, 10]), row('C', [], [10])];
  expect(shortfalls(rows)).toEqual([
    'B, mean of 2 seeds: 13.00 against 10.00 (+30.0%).',
    'A: 11.00 against 10.00 (+10.0%).',
  ]);
});

test('reversals are found within a table, never across tables', () => {
  const rows = [row('A', [3], [1]), row('B', [2], [2]), row('C', [4], [3])];
  expect(reversals([...rows, row('D', [1], [9], 'transductive')])).toEqual(['B beats A.']);
});

test('a row that has not been run says so, and no winner is named without it', () => {
  const pageWithout = (isLeft) =>
    pageOf(EXPERIMENTS.map((each) => ({ ...each, measured: isLeft(each) ? {} : [5, 5, 5, 5, 5] })));
  const [whole, partial] = [
    pageWithout(() => false),
    pageWithout(({ method }) => method === 'grin'),
  ];
  expect(whole).not.toContain('| not run');
  expect(partial).toContain('| GRIN | not run | 16.75 |');
  expect([whole, partial].map((page) => page.match(/The lowest error/g).length)).toEqual([3, 1]);
});
