/** A US bank's nine digits, weighed 3, 7, 1 in turn, add up to a multiple of ten. */
export function isRoutingNumber(text: string): boolean {
  let sum = 0;
  for (let at = 0; at < 9; at++) sum += (text.charCodeAt(at) - 48) * (at % 3 === 0 ? 3 : at % 3 === 1 ? 7 : 1);
  return sum % 10 === 0;
}
