import { decodeText } from '@vams/text';
import { expose } from 'comlink';
import type { PlainPart } from '../../model/reading/plain.ts';
import type { PropertyGroup } from '../../model/types.ts';
import { IfcFile } from './IfcFile.ts';
import { propertiesOf } from './properties.ts';
import { treeOf } from './tree.ts';

export type IfcReader = typeof reader;

let file: IfcFile;

const reader = {
  /** `library` is the folder of web-ifc, whose six megabytes would slow every build if bundled. */
  async open(library: string, bytes: Uint8Array): Promise<{ top: PlainPart; warnings: string[] }> {
    const { text } = decodeText(bytes);
    if (!/^\s*ISO-10303-21/.test(text)) throw new Error('it does not start with "ISO-10303-21"');
    if (!text.includes('END-ISO-10303-21')) throw new Error('it is cut short, before its end mark');
    const schema = /FILE_SCHEMA\s*\(\s*\(\s*'([^']*)/.exec(text)?.[1];
    if (!schema) throw new Error('its header names no schema');

    const webIfc = (await import(
      /* @vite-ignore */ `${library}web-ifc-api.js`
    )) as IfcFile['types'];
    const api = new webIfc.IfcAPI();
    await api.Init((name) => library + name, true);
    api.SetLogLevel(webIfc.LogLevel.LOG_LEVEL_OFF);
    const model = api.OpenModel(new TextEncoder().encode(text), {
      ALLOW_INCOMPATIBLE_SCHEMA_ALIASES: true,
    });
    if (model < 0) throw new Error(`its schema "${schema}" is not one of IFC`);
    file = new IfcFile(webIfc, api, model);
    const warnings: string[] = [];
    return { top: treeOf(file, (warning) => warnings.push(warning)), warnings };
  },

  properties: (element: number): PropertyGroup[] => propertiesOf(file, element),
};

expose(reader);
