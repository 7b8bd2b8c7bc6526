import { expect, it } from 'vitest';
import { addressOf } from '../../src/presentation/address.js';

it.each([
  [{ 'addr:housenumber': '331', 'addr:street': 'South Plymouth Court' }, '331 South Plymouth Court'],
  [
    { 'addr:housenumber': 12, 'addr:street': 'Mill Lane', 'addr:postcode': 'LS1 4AB' },
    '12 Mill Lane, LS1 4AB',
  ],
  [{ SITE_ADDR: ' 9  Quay St ', OWNER_ADDRESS: '1 Elsewhere' }, '9 Quay St'],
  [{ 'Full Address': '9 Quay St, 60601', ZIP: 60601 }, '9 Quay St, 60601'],
  [{ F_ADD1: 400, PRE_DIR1: 'S', ST_NAME1: 'STATE', ST_TYPE1: 'ST' }, '400 S STATE ST'],
  [{ F_ADD1: 0, ST_NAME1: 'STATE' }, 'STATE'],
  [{ ADDRESS: 14, STREET: 'High Street' }, '14 High Street'],
  [{ Dirección: 'Calle Mayor 3' }, 'Calle Mayor 3'],
  [{ address: '', street: 'High Street' }, 'High Street'],
  [{ MAIL_ADDR: '1 Elsewhere', email_address: 'a@example.org', house_no: 4, address: { a: 1 } }, ''],
])('reads %o as "%s"', (properties, address) => {
  expect(addressOf(properties)).toBe(address);
});
