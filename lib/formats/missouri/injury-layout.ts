import { date, decimal, digits, filler, integer, oneOf, text } from '../../records/delimited/fields.ts';
import type { Field } from '../../records/field.ts';
import { type RecordRule, record } from '../../records/layout.ts';
import type { Row } from '../../records/row.ts';
import { requiredWhen } from '../../records/rules.ts';
import { clockTime, narrative, phone, screenDate, stateCode } from './injury-fields.ts';

const yesOrNo = oneOf(['Y', 'N']);
const listed = (what: string, listing: string): Field<string> =>
  text(10)
    .about(`${what}, as a code from the ${listing} listing.`)
    .example((random) => random.digits(2));
const leftBlank = filler(20).treat({ 'not-blank': 'error' }).about('Leave blank.');
const claimant = (field: Field<string>): Field<string> => field.coded({ 'missing-value': 'claimant-incomplete' });

/** Filled in by the exchange, in the order in which deliveries have them. */
export const assigned = ['caseNumber', 'reportDate', 'reportTime'] as const;
/** What the screen holds in a field that is left alone. */
export const defaults = { status: '05', atRegularTask: 'Y', weatherAFactor: 'N', safetyProceduresFollowed: 'Y' };

/** 1 is Sunday. */
export const dayOfWeek = (day: string): string => String(new Date(day).getUTCDay() + 1);

function notBefore(later: string, earlier: string): RecordRule {
  return {
    code: 'date-order',
    severity: 'warning',
    field: later,
    says: `${later} should not be before ${earlier}.`,
    check(row) {
      const [from, to] = [row.get(earlier), row.get(later)];
      return from && to && to < from ? `${later} is ${to}, which is before ${earlier}, ${from}.` : undefined;
    },
  };
}

const lostTime = (row: Row): boolean => row.get('lostTime') === 'Y';

export const injury = record('claim', {
  ssn: digits(9).secret().about("The employee's Social Security number: nine digits, with no dashes."),
  name: claimant(text(60))
    .must('invalid-name', 'but must be written "Last, First"', /^[^,]+,\s*[^,\s]/)
    .about("The employee's name, last name first: Doe, John L."),
  agency: text(3).about("The SAM II code of the employee's agency. You may report only for your own agencies."),
  organization: text(4).about('The SAM II code of the organization within that agency.'),
  jobTitle: text(30).about("The SAM II code of the employee's job title."),
  hireDate: screenDate().about('The day on which your agency hired the employee.'),
  payType: oneOf(['P', 'H', 'V']).about('P for a semi-monthly salary, H for an hourly wage, V for a volunteer.'),
  payRate: decimal(7, { places: 2 })
    .optional()
    .about('The salary, or the hourly wage, in dollars on the day of the injury. A volunteer needs none.'),
  injuryZip: digits(5).about('The five-digit ZIP code of the place where the injury happened.'),
  location: listed('Where the injury happened', 'Location'),
  county: listed('The county in which the injury happened', 'County'),
  monthsInPosition: integer(3).about('How many months the employee had held the position on the day of the injury.'),
  daysWorkedPerWeek: integer(1)
    .must('out-of-range', 'but a week has 7 days', (days) => days <= 7)
    .about('How many days a week the employee works.'),
  shift: oneOf(['1', '2', '3']).about('The first, second or third shift.'),
  dayOfWeek: oneOf(['1', '2', '3', '4', '5', '6', '7']).about(
    'The day of the injury: 1 is Sunday, 2 Monday, and 7 Saturday.',
  ),
  injuryDate: screenDate().about('The day on which the injury happened.'),
  injuryTime: clockTime.about('When the injury happened: 0230P, or 2:30 PM.'),
  workDayBeganDate: screenDate().about('The day on which that work day began: the day before, for some night shifts.'),
  workDayBeganTime: clockTime.about('When that work day began: 0800A, or 8:00 AM.'),
  lostTime: yesOrNo.about('Did the injury keep the employee from work? With Y, give both disability dates.'),
  kindOfInjury: listed('The nature of the injury', 'Kind of Injury'),
  medicalCareType: listed('The care that the employee got', 'Medical Care Type'),
  agencyOfInjury: listed('The object or substance that did the harm', 'Agency of Injury'),
  partOfBody: listed('The injured part', 'Part of Body'),
  causeOfInjury: listed('What led to the injury', 'Cause of Injury'),
  typeOfAccident: listed('How the accident happened', 'Type of Accident'),
  atRegularTask: yesOrNo
    .optional()
    .about('Was the employee at their regular task? Blank means Y. With N, give the task.'),
  taskInvolved: text(10)
    .optional()
    .about('If not at the regular task: what the employee was doing, as a code from the Task listing.'),
  weatherAFactor: yesOrNo.optional().about('Did the weather play a part? Blank means N.'),
  safetyProceduresFollowed: yesOrNo.optional().about('Were the safety procedures followed? Blank means Y.'),
  disabilityBeganDate: screenDate(1)
    .optional()
    .about('If time was lost: the first day away from work. An estimate will do.'),
  disabilityEndDate: screenDate(20)
    .optional()
    .about('If time was lost: the last day away from work. An estimate will do.'),
  description: narrative(2000).about('What happened, in your own words.'),
  address: claimant(text(100)).about("The street address of the employee's home."),
  city: claimant(text(40)).about("The city of the employee's home."),
  state: claimant(stateCode).about("The state of the employee's home, in two letters: MO."),
  zip: claimant(text(10))
    .must('invalid-zip', 'but must be five digits, or five and four', /^\d{5}(-?\d{4})?$/)
    .about("The ZIP code of the employee's home: 65102, or 65102-0809."),
  phone: claimant(phone).about("The employee's phone number, with its area code: (573) 555-0100."),
  sex: claimant(oneOf(['M', 'F'])).about("The employee's sex."),
  birthDate: claimant(date(['YYYY-MM-DD', 'MM/DD/YYYY'])).about(
    "The employee's date of birth, with all four digits of the year.",
  ),
  status: oneOf(['01', '05'])
    .optional()
    .about('05 sends the claim, and so does a blank. 01 is a draft, which is checked but not sent.'),
  injuryNumber: leftBlank,
  ncciCode: leftBlank,
  caseNumber: text(20).optional().about('Leave blank: the exchange assigns it.'),
  reportDate: screenDate()
    .optional()
    .about('Leave blank: the day on which the exchange received the claim, in Central time.'),
  reportTime: clockTime.optional().about('Leave blank: the time at which it was received.'),
})
  .titled('Injury claim')
  .rule(
    requiredWhen('payRate', 'unless payType is V', (row) => row.get('payType') !== 'V'),
    requiredWhen('taskInvolved', 'when atRegularTask is N', (row) => row.get('atRegularTask') === 'N'),
    ...['disabilityBeganDate', 'disabilityEndDate'].map((field) => requiredWhen(field, 'when lostTime is Y', lostTime)),
    {
      code: 'day-of-week',
      severity: 'warning',
      field: 'dayOfWeek',
      says: 'dayOfWeek should be that of injuryDate.',
      check(row) {
        const day = dayOfWeek(row.get('injuryDate'));
        return day === row.get('dayOfWeek')
          ? undefined
          : `dayOfWeek is ${row.get('dayOfWeek')}, but injuryDate is day ${day} of its week.`;
      },
    },
    notBefore('hireDate', 'birthDate'),
    notBefore('injuryDate', 'hireDate'),
    notBefore('injuryDate', 'workDayBeganDate'),
    notBefore('disabilityBeganDate', 'injuryDate'),
    notBefore('disabilityEndDate', 'disabilityBeganDate'),
  );
