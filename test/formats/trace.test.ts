import { expect, test } from 'vitest';
import { readTrace } from '../../src-main/formats/trace/trace.ts';

const read = (text, options?, encoding?) =>
  readTrace({ name: 'calls.csv', bytes: Buffer.from(text, encoding) }, options);
const GAPS = [1.5, 0.25, 2].map((gap) => expect.closeTo(gap, 9));

test.each([
  ['a bare list', '1\n2.5\n2.75\n4.75\n'],
  ['a title, a header and empty lines', 'Calls at Győr\n\narrival time\n1\n\n2.5\n2.75\n4.75'],
  ['decimal commas alone', '1\n2,5\n2,75\n4,75'],
  ['decimal commas under a header', 'time\n1,0\n2,5\n2,75\n4,75'],
  ['semicolons', 'id;Time;site\r\n1;1.001,0;a\r\n2;1.002,5;b\r\n3;1.002,75;c\r\n4;1.004,75;d\r\nTotal;4011;'],
  ['quotes', 'site,"time, s"\n"a, b","1,0"\nc,"2,5"\nd,"2,75"\ne,"4,75"'],
  ['spaces and comments', '# time size\n  1.0  53\n  2.5  48\n# lunch\n 2.75  53\n 4.75  53'],
  ['unsorted times', '2.75\n1\n4.75\n2.5'],
  ['Unix times', '1700000001.000000001\n1700000002.500000001\n1700000002.750000001\n1700000004.750000001'],
  [
    'ISO timestamps',
    '2024-03-31T00:59:59Z,7\n2024-03-31T03:00:00.5+02:00,8\n2024-03-31T01:00:00.75Z,9\n2024-03-31T01:00:02.75Z,9',
  ],
  [
    'a date and a time',
    'day;at\n29.02.2024;23:59:59\n01.03.2024;00:00:00,5\n01.03.2024;00:00:00,75\n01.03.2024;00:00:02,75',
  ],
  [
    'American times',
    '3/14/2024 11:59:59 AM\n3/14/2024 12:00:00.5 PM\n3/14/2024 12:00:00.75 PM\n3/14/2024 12:00:02.75 PM',
  ],
  ['times of day past midnight', '23:59:59\n00:00:00.5\n00:00:00.75\n00:00:02.75'],
  ['a number after a timestamp', 'at,bytes\n10:00:00.0,984\n10:00:01.5,53\n10:00:01.75,48\n10:00:03.75,53'],
  [
    'names of months',
    'at,n\n29 Feb 2024 23:59:59,1\n1-Mar-24 00:00:00.5,2\n"March 1, 2024 00:00:00.75",3\n1 Mar 2024 00:00:02.75,4',
  ],
  ['a column by name', 'a,b\n9,1\n8,2.5\n7,2.75\n6,4.75', { column: 'B' }],
  ['a column by number', '9\t1\n8\t2.5\n7\t2.75\n6\t4.75', { column: '2' }],
  ['gaps', 'time,gap\n1,1.5\n2,0.25\n3,2', { gaps: true }],
  ['a decimal mark that is given', '1,000\n2,500\n2,750\n4,750', { decimal: 'comma' }],
])('reads %s', (_, text, options?) => {
  expect([...read(text, options).gaps]).toEqual(GAPS);
});

test('reads UTF-16, and keeps the last digits of nanosecond times', () => {
  const { gaps } = read('\ufeff1700000000000000001\n1700000000000000004\n1700000000000000009', {}, 'utf16le');
  expect([...gaps]).toEqual([3, 5]);
});

test('tells of sorting, ties and rows left out', () => {
  const { gaps, notes } = read('time,site\n3,a\n1,b\n,c\n3,d');
  expect([...gaps]).toEqual([2, 0]);
  expect(notes.join('\n')).toMatch(/headed "time"[^]*first on line 4[^]*were sorted[^]*came in a batch/);
});

test.each([
  ['time\n1\n2\nsoon\n4', {}, 'calls.csv, line 4: "soon" is not a number'],
  ['a,b\n1,2\n3,4', {}, 'several columns may hold the times: 1 "a" and 2 "b"'],
  ['a,b\n1,2\n3,4', { column: 'c' }, 'there is no column "c"'],
  ['2024-03-01T10:00:00,984\n2024-03-01T10:00:07,153', {}, 'may be one value or two columns'],
  ['1,5\n2,7', {}, 'may be one value or two columns'],
  ['time;site\n1,234;a\n2,345;b', {}, 'line 2: the comma in "1,234" may mark decimals or thousands'],
  ['01/02/2024 10:00\n02/02/2024 10:00', {}, 'may start with the day or the month'],
  ['2024-02-28 10:00\n2024-02-30 10:00', {}, 'line 2: "2024-02-30 10:00" is not a date and time that exists'],
  ['1\n-2', { gaps: true }, 'line 2: "-2" cannot be a gap'],
  ['words\nonly', {}, 'no column holds numbers or times'],
])('refuses %j', (text, options, cause) => {
  expect(() => read(text, options)).toThrow(cause);
});

const UNEVEN = [0.5, 0.1, 2.7, 0.2, 0.05, 0.9, 0.3, 1.4, 0.02, 0.6, 0.25, 0.7];
const SHUFFLED = [7, 2, 11, 4, 9, 1, 12, 5, 3, 10, 6, 8];
const readAs = (name, rows, options = {}) => readTrace({ name, bytes: Buffer.from(rows.join('\n')) }, options);

test.each([
  ['link.iat', UNEVEN],
  ['gaps.txt', UNEVEN],
  ['calls.csv', ['Inter-arrival time', ...UNEVEN]],
])('%s is read as the gaps that it is named for', (name, rows) => {
  expect([...readAs(name, rows).gaps]).toEqual(UNEVEN.map((gap) => expect.closeTo(gap, 12)));
});

test.each([[UNEVEN], [['time', ...UNEVEN]], [SHUFFLED]])('values in no order are not taken for times: %j', (rows) => {
  expect(() => readAs('calls.csv', rows)).toThrow('Say whether they are gaps or times');
  expect(readAs('calls.csv', rows, { gaps: false }).gaps).toHaveLength(11);
});

test.each([
  ['newest first', SHUFFLED.toSorted((a, b) => b - a), 0],
  ['with neighbours swapped', [2, 1, 4, 3, 6, 5, 8, 7, 10, 9, 12, 11], 0],
  ['of two logs', [1, 3, 5, 7, 9, 11, 2, 4, 6, 8, 10, 12], 0],
  ['of Unix, shuffled', SHUFFLED.map((time) => time + 1.7e9), 0],
  ['shuffled under their name', ['time', ...SHUFFLED], 1],
])('times %s are sorted', (_, rows, doubts) => {
  const { gaps, warnings } = readAs('calls.csv', rows);
  expect([[...gaps], warnings.length]).toEqual([Array(11).fill(1), doubts]);
});

test('times read as gaps get a warning', () => {
  const times = SHUFFLED.toSorted((a, b) => a - b);
  expect(readAs('calls.csv', times, { gaps: true }).warnings.join()).toContain('read them as times');
  expect(readAs('link.iat', times).gaps).toHaveLength(11);
});
