#!/usr/bin/env node
// This file exists before the build does, so that npm can link it.
await import('../dist/cli/main.js');
