/** Preloaded into a measured process. As that ends, it prints its peak resident memory and its time. */
import { existsSync, readFileSync } from 'node:fs';

/** Linux carries a parent's `maxRSS` over into its child, so there the child's own high-water mark is read. */
function peakKilobytes() {
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]);
}

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  const [seconds, cpuSeconds] = [process.uptime(), (user + system) / 1e6];
  console.log(JSON.stringify({ megabytes: (peakKilobytes() * 1024) / 1e6, seconds, cpuSeconds }));
});
