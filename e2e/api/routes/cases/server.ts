/** The signature in the address takes the place of a credential. */
const unsigned = { needs: 'nothing', query: { token: 'none' }, answers: '403 URL_INVALID' };

export default {
  'GET /healthz': { needs: 'nothing' },
  'GET /readyz': { needs: 'nothing' },
  'GET /version': { needs: 'nothing' },
  'GET /amplify-config': { needs: 'nothing' },
  'GET /openapi.json': { needs: 'nothing' },
  'GET /docs': { needs: 'nothing' },
  'GET /docs/{file}': { needs: 'nothing', given: () => ({ file: 'swagger-ui.css' }) },
  'GET /secure-config': { needs: 'credential' },
  'GET /signed/blobs': unsigned,
  'PUT /signed/parts': unsigned,
};
