/** What operators are alerted to. Each code has an alarm, and a section of the runbook. */
export const alertCodes = {
  'unknown-sender': "A file was dropped under a name that is no partner's.",
  'unknown-trading-partner': 'A file was refused because its envelope fits no trading partner.',
  'format-not-allowed': 'A partner dropped a format that it is not set up to send.',
  'stray-file': 'A file lies where no format in use is read.',
  'file-lost': 'A file was replaced or deleted before it could be read.',
  'no-recipient': 'A file was accepted that no partner receives.',
  held: 'A file is held until earlier numbers arrive.',
  'missed-delivery': 'A recipient gave no receipt in time.',
  'refused-delivery': 'A recipient refused a delivery.',
  'silent-sender': 'A sender let its daily period pass with no file.',
  'bad-receipt': 'A receipt named no delivery, or had the wrong token.',
  'bad-message': 'A message on a queue could not be read, and was dropped.',
} as const;
