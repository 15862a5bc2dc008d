import type { Settings } from '@vams/platform';
import { z } from 'zod';

const SETTINGS = {
  VAMS_FEATURES: z
    .string()
    .regex(/^[\w, ]*$/, 'it must be names such as ALLOWUNSAFEEVAL, with commas between them')
    .refine((text) => !/AUTHPROVIDER_/i.test(text), 'AUTHPROVIDER_* follow from how users sign in')
    .transform((text): string[] => text.toUpperCase().match(/\w+/g) ?? [])
    .default([]),
};

/** The feature flags that the operator has turned on. */
export function readFeatures(settings: Settings): string[] {
  return settings.read(SETTINGS).VAMS_FEATURES;
}
