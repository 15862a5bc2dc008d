-- IDs and paths sort by their bytes, whatever the locale of the database.

CREATE TABLE databases (
  id text COLLATE "C" PRIMARY KEY,
  description text NOT NULL,
  allowed_extensions text[] NOT NULL,
  restrict_metadata_to_schemas boolean NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

CREATE TABLE assets (
  key bigserial PRIMARY KEY,
  database_id text COLLATE "C" NOT NULL REFERENCES databases ON DELETE RESTRICT ON UPDATE CASCADE,
  asset_id text COLLATE "C" NOT NULL,
  name text NOT NULL,
  description text NOT NULL,
  distributable boolean NOT NULL,
  tags text[] NOT NULL,
  type text NOT NULL DEFAULT 'none',
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (database_id, asset_id)
);
CREATE INDEX ON assets (database_id, key);
CREATE INDEX ON assets (database_id, lower(name));

CREATE TABLE files (
  key bigserial PRIMARY KEY,
  asset_key bigint NOT NULL REFERENCES assets ON DELETE RESTRICT ON UPDATE CASCADE,
  path text COLLATE "C" NOT NULL,
  -- The number of the current version, which is always the highest.
  version integer NOT NULL,
  UNIQUE (asset_key, path)
);

CREATE TABLE file_versions (
  file_key bigint NOT NULL REFERENCES files ON DELETE RESTRICT ON UPDATE CASCADE,
  number integer NOT NULL,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  blob_key text NOT NULL,
  size bigint NOT NULL,
  sha256 text NOT NULL,
  content_type text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (file_key, number)
);
CREATE INDEX ON file_versions (blob_key);

-- Blobs that may have no version referring to them. Those that do not are deleted in time.
CREATE TABLE released_blobs (
  key text PRIMARY KEY,
  released_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON released_blobs (released_at);
