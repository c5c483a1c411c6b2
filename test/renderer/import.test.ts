import { expect, test } from 'vitest';
import { previewImport } from '../../src-main/formats/preview.ts';
import { parseScale, withColumn } from '../../src-renderer/import/choices.ts';
import { fileOf } from '../formats/support.ts';

test('giving a column a field takes it from the column that had it, and moves no other', async () => {
  const files = [fileOf('From,To,Length (m),Survey,Distance\nP,Q,1,2,3', 't.csv')];
  const [table] = (await previewImport(files, {})).tables;
  const choice = withColumn(table, { table: table.label }, { ...table.columns[3], field: 'km', unit: 'mi' });
  const [{ columns }] = (await previewImport(files, { choices: [choice] })).tables;
  expect(columns.map(({ field, unit }) => [field, unit].join())).toEqual(['a,', 'b,', ',', 'km,mi', ',']);
});

test('the dialog gets messages without flags, and the route keeps them', async () => {
  const { errors, shown } = await previewImport([fileOf('x,y,z\nP,Q,R', 't.csv')], {});
  const flags = ' (--column "HEADER=id")';
  expect(errors[0].message).toContain(flags);
  expect(shown.errors).toEqual([{ ...errors[0], message: errors[0].message.replace(flags, '') }]);
});

test('a scale takes either decimal mark', () => {
  expect(['0,001', '1e3', '1,000', '0', ''].map(parseScale)).toEqual([0.001, 1000, undefined, undefined, undefined]);
});
