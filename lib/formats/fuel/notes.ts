/** For the page of each fuel format. */
export const routingNote =
  'A recipient gets the whole return, unless its entry has `"options": { "states": ["MN"] }`. It then gets only the movements that begin or end in those states. [Fuel movements](../fuel-movements.md) describes this and the translations.';
