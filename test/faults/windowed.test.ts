import { test } from 'vitest';
import { tryFaultPoints } from './points.ts';

test('a windowed format keeps the promise whichever call fails or stalls', () => tryFaultPoints('windowed'));
