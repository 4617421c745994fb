import { expect, test } from 'vitest';
import { decimalPlaces } from '../../generator/pattern/decimal-places.js';

test.each([
  [['0|0\\.[0-9]{2}|[1-9][0-9]{0,12}(\\.[0-9]{2})?'], 2, 2],
  [['\\d+(\\.\\d{2,4})?'], 2, 4],
  [['\\d+(\\.\\d{1,6})?'], 0, 6],
  [['\\d+\\.\\d{1,6}'], 1, 6],
  [['[+\\-]?\\d*[.]\\d{3,}'], 3, undefined],
  [['\\d+\\.\\d{0,2}'], 0, 2],
  [['\\d+(\\.(\\d\\d)+)?'], 2, undefined],
  [['\\d{1,50000}\\.\\d{2,50000}'], 2, undefined],
  [['(\\d+\\.\\d\\d)?'], 2, 2],
  [['\\d+\\.\\d{1,4}', '\\d+\\.\\d{3,8}'], 3, 4],
  [['.{1,5}', '\\d{2}\\.\\d+'], 1, 2],
])('%j has %s to %s places as a number and as a string', (patterns, min, max) => {
  expect(decimalPlaces(patterns, true)).toEqual({ min, max });
  expect(decimalPlaces(patterns, false)).toEqual({ min, max });
});

test.each([
  [['\\d+(.\\d{2})?'], 2, 2],
  [['\\d{3}'], 0, 0],
  [['\\d+[.,]\\d{2}'], 2, 2],
  [['\\d+\\.\\d{2}|none'], 2, 2],
  [['\\d+\\.\\d{2}|\\p{IsGreek}'], 2, 2],
  [['\\d+(\\.\\d{2})+'], 2, 2],
  [['-?(\\d\\.\\d)?'], 1, 1],
  [['.*'], 0, undefined],
  [['\\d+(\\.\\d+)?', '[^.]+'], 0, 0],
])('%j has %s to %s places only as a number', (patterns, min, max) => {
  expect(decimalPlaces(patterns, true)).toEqual({ min, max });
  expect(decimalPlaces(patterns, false)).toBeUndefined();
});

test.each([[[]], [['[A-Z]+']], [['\\d\\.\\d', '\\d\\.\\d\\d']]])('%j says nothing about places', (patterns) => {
  expect(decimalPlaces(patterns, true)).toBeUndefined();
  expect(decimalPlaces(patterns, false)).toBeUndefined();
});
