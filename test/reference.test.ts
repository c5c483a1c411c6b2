/** The reference pages name every command, flag, route and library export, and none that does not exist. */
import { readdirSync } from 'node:fs';
import { Command } from 'commander';
import { expect, test } from 'vitest';
import { createApp } from '../src-main/api/app.ts';
import * as library from '../src-main/hosts/library.ts';
import { readRepoText, repoPath } from './support/documents.ts';

const sorted = (names) => [...new Set(names)].sort();
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
const flagsIn = (text) => found(text, /(?<![\w-])(--[a-z][a-z-]*)/g);
const sectionsOf = (page) => readRepoText(page).split(/^#+ /m);

const program = new Command();
for (const file of readdirSync(repoPath('src-main/hosts/cli/commands'))) {
  const exported = await import(repoPath(`src-main/hosts/cli/commands/${file}`));
  for (const [name, add] of Object.entries(exported)) if (/^add\w+Commands?$/.test(name)) add(program);
}
const flagsOf = (command) => command.options.map(({ long }) => long);
const sections = sectionsOf('docs/command-line.md');
const commandOf = (section) => /^`trunkline ([a-z-]+)/.exec(section)?.[1];
const commonFlags = flagsIn(sections.find((section) => section.startsWith('Common flags')));

test('every command has a section', () => {
  expect(sections.flatMap((section) => commandOf(section) ?? []).sort()).toEqual(
    sorted(program.commands.map((command) => command.name())),
  );
});

test.each(program.commands.map((command) => [command.name(), flagsOf(command)]))(
  'the section on %s has its flags and no others',
  (name, flags) => {
    const named = flagsIn(sections.find((section) => commandOf(section) === name));
    expect(sorted([...named, ...commonFlags.filter((flag) => flags.includes(flag))])).toEqual(sorted(flags));
  },
);

test('the flags outside those sections exist', () => {
  const flags = ['--help', '--version', ...program.commands.flatMap(flagsOf)];
  expect(flagsIn(sections.join('\n')).filter((flag) => !flags.includes(flag))).toEqual([]);
});

/** "a.{b,c}" stands for "a.b" and "a.c". */
function alternatives(path) {
  const [braces, list] = /\{(.*?)\}/.exec(path) ?? [];
  return braces ? list.split(',').flatMap((choice) => alternatives(path.replace(braces, choice))) : [path];
}

test('the routes on the page are those of the server', () => {
  // No request is made, so anything will do for the services.
  const anything = new Proxy(() => {}, { get: () => anything, apply: () => anything });
  const served = createApp(anything, { token: 'token', port: 1 })
    .routes.filter(({ method, path }) => method !== 'ALL' && path.startsWith('/api/'))
    .map(({ method, path }) => `${method} ${path.slice('/api'.length).replace(/\{[^/]*\}/g, '')}`);
  const named = found(readRepoText('docs/api.md'), /`((?:GET|POST|PUT|PATCH|DELETE) \/[^`]*)`/g);
  expect(sorted(named.flatMap(alternatives))).toEqual(sorted(served));
});

test('the functions and classes on the page are those that the library exports', () => {
  const section = sectionsOf('docs/api.md').find((text) => text.startsWith('Functions'));
  expect(sorted([...found(section, /`(\w+)\(/g), ...found(section, /`(\w+Error)`/g)])).toEqual(
    sorted(Object.keys(library)),
  );
});
