import type { ExportPaths } from '../export-paths.js';
import { show, type Owner, type Report } from '../findings.js';
import type { Geometry } from '../model.js';
import { childrenOf, type Element } from '../xml/element.js';
import type { References } from '../xml/references.js';

/** The files of one representation: usually one, but a compound has one for each body. */
type Representation = { location: string; at: Element }[];

/** Teamcenter keeps thumbnails and the like in the data set of the model. */
const SIDE_FILE = /\.(qaf|tso|png|jpe?g|txt|(plm)?xml)$/i;

export function representations(view: Element, references: References): Representation[] {
  const located = (at: Element): Representation =>
    at.attributes.location ? [{ location: at.attributes.location, at }] : [];
  return [
    ...childrenOf(view, 'representation'),
    ...references.existing(view, 'representationRefs', 'representation'),
  ]
    .map((each) => [each, ...childrenOf(each, 'representation')].flatMap(located))
    .filter((each) => each.length > 0);
}

/** The attachments of a revision or an occurrence. */
export function attachments(element: Element, references: References, owner: Owner): Element[] {
  const referred = references.all(element, 'associatedAttachmentRefs', ['attachment'], owner);
  return [...childrenOf(element, 'attachment'), ...referred.filter((each) => each !== undefined)];
}

function renderings(element: Element, references: References, owner: Owner): Representation[] {
  return attachments(element, references, owner).flatMap((attachment) => {
    const attribute = attachment.attributes.dataSetRef ? 'dataSetRef' : 'attachmentRef';
    const dataSet =
      attachment.attributes.role === 'IMAN_Rendering'
        ? references.one(attachment, attribute, ['dataSet'], owner)
        : references
            .existing(attachment, attribute, 'dataSet')
            .find(({ attributes }) => attributes.type === 'DirectModel');
    if (!dataSet) return [];
    const members = references.existing(dataSet, 'memberRefs', 'externalFile');
    // A data set may hold forms too, so its members are at fault only if none is a file.
    if (members.length === 0)
      references.all(dataSet, 'memberRefs', ['externalFile', 'form'], owner);
    const files = [...members, ...childrenOf(dataSet, 'externalFile')].flatMap((at) =>
      at.attributes.locationRef ? [{ location: at.attributes.locationRef, at }] : [],
    );
    const model = files.find(({ location }) => !SIDE_FILE.test(location)) ?? files[0];
    return model ? [[model]] : [];
  });
}

/** The first representation of these elements whose files are in the export, or else the first. */
export function findGeometry(
  elements: Element[],
  owner: Owner,
  { references, paths, report }: { references: References; paths: ExportPaths; report: Report },
): Geometry | undefined {
  const offered = elements.flatMap((element) => [
    ...representations(element, references),
    ...renderings(element, references, owner),
  ]);
  const filesOf = ({ location, at }: Representation[number]): string[] => {
    const found = paths.findWithSiblings(location, at.file);
    const isAbsent = paths.find(location, at.file).length === 0;
    return isAbsent ? found.filter((file) => !SIDE_FILE.test(file)) : found;
  };
  const chosen = offered.find((each) => filesOf(each[0]!).length > 0) ?? offered[0];
  if (!chosen) return undefined;

  const files = new Set<string>();
  for (const body of chosen) {
    const [named, found] = [paths.find(body.location, body.at.file), filesOf(body)];
    const subject = `its geometry ${show(body.location)}`;
    if (named.length > 1) {
      const text = `${subject} may be ${named.map(show).join(' or ')}`;
      report.problems.add('ambiguous-geometry', body.at, text, owner);
      continue;
    }
    if (found.length === 0) {
      report.problems.add('missing-geometry', body.at, `${subject} is not in the export`, owner);
      continue;
    }
    if (named.length === 0) {
      const text = `${subject} is not in the export, but ${found.map(show).join(' and ')} can stand in`;
      report.warnings.add('missing-geometry', body.at, text, owner);
    }
    for (const file of found) files.add(file);
  }
  const [{ location }] = chosen as [Representation[number]];
  for (const [other] of offered) {
    if (other!.location === location || filesOf(other!).every((file) => files.has(file))) continue;
    const text = `${show(other!.location)} is left out, as its geometry is ${show(location)}`;
    report.warnings.add('ambiguous-geometry', other!.at, text, owner);
  }
  return { location, files: [...files] };
}
