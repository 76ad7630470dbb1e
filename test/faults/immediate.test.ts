import { test } from 'vitest';
import { tryFaultPoints } from './points.ts';

test('an immediate format keeps the promise whichever call fails or stalls', () => tryFaultPoints('immediate'));
