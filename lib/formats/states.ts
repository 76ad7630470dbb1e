/** Postal abbreviations. `states` has the District of Columbia, Puerto Rico and the Virgin Islands too. */
export const states =
  `AL AK AZ AR CA CO CT DE DC FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO MT NE NV NH NJ NM NY NC ND OH OK
  OR PA PR RI SC SD TN TX UT VT VI VA WA WV WI WY`.split(/\s+/);
export const pacificTerritories = ['AS', 'GU', 'MP'];
export const provinces = 'AB BC MB NB NL NS NT NU ON PE QC SK YT'.split(' ');
