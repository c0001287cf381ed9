#!/usr/bin/env node
import { runCommand } from './command.ts';

// Ctrl-C keeps its default, which ends the process even while ELK holds the thread.
process.exitCode = await runCommand(process.argv.slice(2), process);
