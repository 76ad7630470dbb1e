import { DateTime } from 'luxon';
import type { Item } from '../aws/ledger.ts';
import type { Deadline } from '../formats/handling.ts';
import { alert, notify } from './alerts.ts';
import type { Partner } from './config.ts';
import type { Exchange } from './exchange.ts';
import { keys } from './items.ts';
import { recipientsOf } from './partners.ts';

interface DeadlineItem extends Item {
  /** Periods that ended by this time have been dealt with, or came before the deadline was first watched. */
  readonly through: string;
}

interface Period {
  readonly day: string;
  readonly from: string;
  readonly end: string;
}

/** A file dropped in the period's last minute needs time to be judged. */
const graceMinutes = 5;
const daysToCatchUp = 7;

/** The latest periods that have ended, oldest first. One whose `until` is before its `from` runs over midnight. */
function endedPeriods({ from, until, timeZone }: Deadline, now: Date): Period[] {
  const today = DateTime.fromJSDate(now, { zone: timeZone }).startOf('day');
  const on = (day: DateTime, clock: string): DateTime =>
    day.set({ hour: Number(clock.slice(0, 2)), minute: Number(clock.slice(3)) });
  return Array.from({ length: daysToCatchUp + 1 }, (_, index) => today.minus({ days: daysToCatchUp - index }))
    .map((day) => ({
      day: day.toFormat('yyyy-MM-dd'),
      from: on(until < from ? day.minus({ days: 1 }) : day, from)
        .toJSDate()
        .toISOString(),
      end: on(day, until).plus({ minutes: 1 }).toJSDate().toISOString(),
    }))
    .filter(({ end }) => Date.parse(end) + graceMinutes * 60_000 <= now.getTime());
}

/** Reports each sender that let a period pass with no file, or with only rejected files and tests. */
export async function watchDeadlines(exchange: Exchange): Promise<void> {
  const { config, ledger } = exchange;
  const now = new Date();
  const watched = config.partners.flatMap((partner) =>
    (partner.sends ?? []).flatMap(({ format, deadline }) => (deadline ? [{ partner, format, deadline }] : [])),
  );
  const items = await ledger.getAll<DeadlineItem>(
    watched.map(({ partner, format }) => keys.deadline(partner.id, format)),
  );
  for (const [index, { partner, format, deadline }] of watched.entries()) {
    const item = items[index];
    if (!item) {
      await ledger.save<DeadlineItem>({ ...keys.deadline(partner.id, format), through: now.toISOString() });
      continue;
    }
    const periods = endedPeriods(deadline, now).filter(({ end }) => end > item.through);
    for (const period of periods) {
      const first = await ledger
        .query(keys.reported(partner.id, format).pk, { from: period.from, to: period.end, pageSize: 1 })
        .next();
      if (first.done) await reportSilence(exchange, partner, format, deadline, period.day);
    }
    const through = periods.at(-1)?.end;
    if (through) await ledger.save<DeadlineItem>({ ...item, through });
  }
}

async function reportSilence(
  exchange: Exchange,
  { id, name }: Partner,
  format: string,
  deadline: Deadline,
  day: string,
): Promise<void> {
  const subject = `${id}/${format}/${day}`;
  const message = `No ${format} file came from ${name} (${id}) for ${day}, between ${deadline.from} and ${deadline.until} ${deadline.timeZone}.`;
  const told = new Set([id, ...recipientsOf(exchange.config, format, id).map((recipient) => recipient.id)]);
  for (const partner of told) await notify(exchange, partner, subject, { code: 'silent-sender', format, message });
  await alert(exchange, subject, { code: 'silent-sender', partner: id, format, message });
}
