export default {
  'GET /audit/events': { needs: 'route', query: { pageSize: 1 } },
};
