import { should } from '../../records/hl7/profile.ts';
import { isNpi } from '../ohp-adn/npi.ts';

const says = 'which should be an NPI: ten digits that end in a check digit';

export const npi = should('check-digit', says, isNpi);

/** For the universal ID of an HD, whose third component gives its kind. */
export const npiIfSaid = should('check-digit', says, (id, field) => field.get(3) !== 'NPI' || isNpi(id));
