const octanes = (grade: string): string[] =>
  Array.from({ length: 20 }, (_, step) => grade + String(step * 5).padStart(2, '0'));

/** The PETROEX product codes. */
const listed = new Set([
  ...octanes('B'),
  ...octanes('C'),
  ...'A10 A20 A25 A30 B99 D D1 D2 DS DN5 D84 D89 E5 E8 E9 E10 F0 F5 F8 F9 F10 F35 G G0 H H1 H2 J4 J5'.split(' '),
  ...'K K1 K2 K6 L LLR M M1 M2 M6 M1P M3P NBP NC NE NEP NFB NIB NNB NP O P PD P91 P92 Q Q1 R S T U W ZZZ'.split(' '),
]);

/** Natural gas is `N` and its pressure in pounds. */
export function isProductCode(code: string): boolean {
  return listed.has(code) || /^N\d\d$/.test(code);
}
