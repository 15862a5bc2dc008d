const values = (pairs) =>
  `<UserData>${Object.entries(pairs)
    .map(([title, value]) => `<UserValue title="${title}" value="${String(value)}"/>`)
    .join('')}</UserData>`;

/**
 * An export in the one shape that AWS's client reads too, with the first part as its root. A part
 * is `{name?, file?, form?, children?}`, and a child `[id, sequence, x?, userData?]`, where `x` is
 * its shift within the parent. The asset of the part `bolt` is named `bolt_A`.
 */
export function productView(parts) {
  const definitions = Object.entries(parts).map(
    ([id, { name = `The ${id}`, file, form }]) => `
<Product id="p-${id}" productId="${id}" name="${name}"/>
<ProductRevision id="r-${id}" revision="A" subType="Item" masterRef="#p-${id}">${
      file
        ? `<AssociatedDataSet id="g-${id}" role="IMAN_Rendering" dataSetRef="#d-${id}"/></ProductRevision>
<DataSet id="d-${id}" type="DirectModel" memberRefs="#e-${id}"/><ExternalFile id="e-${id}" locationRef="${file}"/>`
        : '</ProductRevision>'
    }${
      form
        ? `<AssociatedAttachment id="a-${id}" role="IMAN_master_form" attachmentRef="#f-${id}"/>
<Form id="f-${id}" subType="Master">${values(form)}</Form>`
        : ''
    }`,
  );
  const occurrences = [];
  const place = ([id, sequence, x = 0, userData], parent) => {
    const own = `o${occurrences.length}`;
    const form = parts[id]?.form ? ` associatedAttachmentRefs="#a-${id}"` : '';
    const start = `<Occurrence id="${own}" instancedRef="#r-${id}"${form}`;
    occurrences.push(
      parent
        ? `${start} parentRef="#${parent}">${values({ SequenceNumber: sequence, ...userData })}
<Transform id="t-${own}">1 0 0 0 0 1 0 0 0 0 1 0 ${x} 0 0 1</Transform></Occurrence>`
        : `${start}/>`,
    );
    for (const child of parts[id]?.children ?? []) place(child, own);
  };
  place([Object.keys(parts)[0]]);
  return `<?xml version="1.0" encoding="utf-8"?>
<PLMXML xmlns="http://www.plmxml.org/Schemas/PLMXMLSchema">${definitions.join('')}
<ProductView id="view">
${occurrences.join('\n')}
</ProductView></PLMXML>`;
}

/** A root with `count` parts, each with a file of its own and placed twice. */
export function flatExport(count) {
  const ids = Array.from({ length: count }, (_, at) => `part${at}`);
  const children = ids.flatMap((id, at) => [0, 1].map((use) => [id, 2 * at + use + 1, at]));
  const parts = Object.fromEntries(ids.map((id) => [id, { file: `${id}.jt` }]));
  return {
    'export.xml': productView({ root: { children }, ...parts }),
    ...Object.fromEntries(ids.map((id) => [`${id}.jt`, `Geometry of ${id}`])),
  };
}

/** From paths and their contents, as a browser would have them. */
export const toUploads = (files) =>
  Object.entries(files).map(([path, content]) => ({ path, source: new Blob([content]) }));
