import { BlockList, isIP, isIPv6 } from 'node:net';
import type { Settings } from '@vams/platform';
import { z } from 'zod';

export type AddressTest = (address: string) => boolean;

const Ranges = z.string().transform((text, context): AddressTest => {
  const ranges = new BlockList();
  for (const range of text.split(',')) {
    try {
      addRange(ranges, range.trim());
    } catch {
      context.addIssue(`"${range.trim()}" is not an address, a CIDR block or a range first-last`);
    }
  }
  return (address) => isIP(address) !== 0 && ranges.check(address, familyOf(address));
});

const SETTINGS = {
  VAMS_ALLOWED_IP_RANGES: Ranges.optional(),
  VAMS_TRUSTED_PROXIES: Ranges.optional(),
};

export function readNetwork(settings: Settings): {
  isAllowed?: AddressTest;
  isProxy?: AddressTest;
} {
  const values = settings.read(SETTINGS);
  return { isAllowed: values.VAMS_ALLOWED_IP_RANGES, isProxy: values.VAMS_TRUSTED_PROXIES };
}

/** What one host can send from: an IPv4 address, or any address of an IPv6 /64. */
export function hostOf(address: string): string {
  if (!isIPv6(address) || address.includes('.')) return address.replace(/^::ffff:/i, '');
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array<string>(8 - head.length - tail.length).fill('0');
  const prefix = [...head, ...zeros, ...tail].slice(0, 4);
  return `${prefix.map((group) => parseInt(group, 16).toString(16)).join(':')}::/64`;
}

function addRange(ranges: BlockList, range: string): void {
  const [, first = '', bits, last = first] = /^([^/-]+)(?:\/(\d+)|-(.+))?$/.exec(range) ?? [];
  if (bits) ranges.addSubnet(first, Number(bits), familyOf(first));
  else ranges.addRange(first, last, familyOf(first));
}

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}
