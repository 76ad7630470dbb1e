import { startConsole } from '../../cli/console/server.ts';
import { loadFormat } from '../../lib/formats/catalogue.ts';
import { startExchange } from '../end-to-end/exchange.ts';
import { sampled } from '../formats/harness.ts';

export const vsp = 'ia-withholding-vsp';

const each = (...formats) => formats.map((format) => ({ format }));
const partners = [
  { id: 'prairie', name: 'Prairie Payroll', sends: each(vsp, 'ia-withholding-monthly') },
  { id: 'bluff', name: 'Bluff Bookkeeping', sends: each(vsp) },
  { id: 'revenue', name: 'Department of Revenue', receives: each(vsp, 'ia-withholding-monthly') },
  { id: 'admin', name: 'Office of Administration', sends: each('mo-workers-comp') },
  { id: 'risk', name: 'Risk Management', receives: each('mo-workers-comp') },
  { id: 'valley', name: 'Valley Telephone', sends: each('nena-v2.1') },
  { id: 'county', name: 'County 911', receives: each('nena-v2.1') },
];

/** A sandbox with a console on it. */
export async function startDesk() {
  const exchange = await startExchange({ partners });
  const running = await startConsole({ target: { data: exchange.data }, data: exchange.data });
  async function stop() {
    await running.stop();
    await exchange.stop();
  }
  return { exchange, url: running.url, stop };
}

export async function sampleOf(format, options = {}) {
  return sampled(await loadFormat(format), options);
}

/** A return in the department's layout. With any other `total` than 700 it has errors. */
export const vspLine = (permit, total = 700) => `10000031,${permit},12/31/2024,700,200,500,${total},O\n`;
