const quiet = { stream: 'auth-other' };

export default {
  'GET /audit/events': { needs: 'route', query: { pageSize: 1 } },
  'GET /audit/counts': { needs: 'route', query: quiet },
  'GET /audit/chains': { needs: 'route' },
  'GET /audit/verify': { needs: 'route', query: quiet },
  'GET /audit/export': { needs: 'route', query: quiet },
};
