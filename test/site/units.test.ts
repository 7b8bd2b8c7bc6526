import { expect, test } from 'vitest';
import { formatQuantity, formatRatio, formatStrain } from '../../src/site/units.js';

test('figures read as people write them', () => {
  expect([formatQuantity(12.8, 'm'), formatQuantity(1234.56, 'mm'), formatQuantity(-0.01, 'mm')]).toEqual([
    '12.8 m',
    '1,235 mm',
    '0 mm',
  ]);
  expect([formatRatio(0.002), formatRatio(1 / 1500), formatStrain(0.00075)]).toEqual([
    '1/500',
    '1/1,500',
    '0.075%',
  ]);
});

test('US units convert as the K Line paper does', () => {
  const us = [
    formatQuantity(25.4, 'mm', 'us'),
    formatQuantity(19.6, 'kN/m³', 'us'),
    formatQuantity(574.6, 'MPa', 'us'),
    formatQuantity(332.2, 'm/s', 'us'),
  ];
  expect(us).toEqual(['1 in', '125 pcf', '12,001 ksf', '1,090 ft/s']);
});
