import { components, O, RE, should } from '../../../records/hl7/profile.ts';

export const isStateCode = (state: string): boolean => /^\d\d$/.test(state);
export const isCountyCode = (county: string): boolean => /^\d{5}$/.test(county);

export const patientAddress = components({
  1: O(
    'Street',
    'SAD',
    should('street-address', 'which should be left out', () => false),
  ),
  3: RE('City'),
  4: RE('State', 'ST', should('state-code', 'which should be a two-digit FIPS code', isStateCode)),
  5: RE('ZIP code'),
  6: RE('Country', 'ID'),
  8: O(
    'Other designation',
    'ST',
    should('misplaced-value', 'which should stand in component 9 if it is the county', (value) => !isCountyCode(value)),
  ),
  9: RE('County', 'IS', should('county-code', 'which should be a five-digit FIPS code', isCountyCode)),
});
