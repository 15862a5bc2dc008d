CREATE TABLE uploads (
  id uuid PRIMARY KEY,
  database_id text NOT NULL,
  asset_id text NOT NULL,
  -- A vams.common.v1.Actor.
  started_by jsonb NOT NULL,
  -- A list of SessionFile, always read and written whole.
  files jsonb NOT NULL,
  area text NOT NULL,
  complete_on_put boolean NOT NULL,
  state text NOT NULL DEFAULT 'open'
    CHECK (state IN ('open', 'completing', 'completed', 'failed', 'aborted')),
  error text,
  -- While completing: until when a replica has the work to itself.
  lease_until timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE INDEX ON uploads (created_at);
CREATE INDEX ON uploads (lease_until) WHERE state = 'completing';

-- A folder of files for a job to read, sent joined as the parts of one blob.
CREATE TABLE bundles (
  id uuid PRIMARY KEY,
  database_id text NOT NULL,
  user_id text NOT NULL,
  -- A vams.uploads.v1.BundleContents in protobuf.
  contents bytea NOT NULL,
  -- The same for bundles of one user, database and contents. Null if it is not to be found again.
  fingerprint text,
  size bigint NOT NULL,
  -- Null once the parts are joined, or if there are none.
  multipart_id text,
  expires_at timestamptz(3) NOT NULL
);

CREATE INDEX ON bundles (fingerprint);
CREATE INDEX ON bundles (expires_at);
