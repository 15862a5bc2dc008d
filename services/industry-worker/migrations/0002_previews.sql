-- The assets whose files have changed since a worker last looked. These are in no list of jobs.
CREATE TABLE preview_queue (
  database_id text NOT NULL,
  asset_id text NOT NULL,
  -- Rises with each change, so that one which comes while a worker is at it is not missed.
  revision integer NOT NULL DEFAULT 1,
  attempts integer NOT NULL DEFAULT 0,
  lease_id uuid,
  due_at timestamptz(3) NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (database_id, asset_id)
);
CREATE INDEX ON preview_queue (due_at);

-- What was made of some content. It names blobs of the catalogue, and does not keep them alive.
CREATE TABLE preview_cache (
  digest text PRIMARY KEY,
  -- A vams.files.v1.FilePreview in protobuf.
  preview bytea NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON preview_cache (created_at);
