export { type Cluster, type ClusterOptions, startCluster } from './cluster.js';
export { type Replica, startReplica } from './replica.js';
export { type Servers, startServers, steadyPort } from './servers/index.js';
