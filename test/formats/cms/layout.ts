const submissionDate = { name: 'submissionDate', from: 2, to: 9, type: 'date' };

/** A sender's options: details with no identifier, made of these fields. */
export const optionsWith = (...fields) => ({
  layout: {
    header: { begins: '<', fields: [submissionDate] },
    details: { detail: { fields } },
    trailer: { begins: '>', fields: [submissionDate, { name: 'recordCount', from: 10, to: 12, type: 'numeric' }] },
  },
});
