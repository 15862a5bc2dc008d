-- IDs and paths sort by their bytes, whatever the locale of the database.

CREATE TABLE databases (
  id text COLLATE "C" PRIMARY KEY,
  description text NOT NULL,
  allowed_extensions text[] NOT NULL,
  restrict_metadata_to_schemas boolean NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  deleted_at timestamptz(3)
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
  -- The number of the current asset version, which is always the highest.
  version integer NOT NULL DEFAULT 0,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL DEFAULT now(),
  archived_at timestamptz(3),
  archived_by text,
  archived_reason text,
  UNIQUE (database_id, asset_id)
);
CREATE INDEX ON assets (database_id, key);
CREATE INDEX ON assets (database_id, lower(name));
CREATE INDEX ON assets USING gin (tags);

CREATE TABLE files (
  key bigserial PRIMARY KEY,
  asset_key bigint NOT NULL REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  -- Users' files and their previews; the asset's one preview; or what viewers derive from files.
  area text NOT NULL DEFAULT 'content' CHECK (area IN ('content', 'asset-preview', 'auxiliary')),
  -- A folder that was created as such ends with a slash, and has no versions.
  path text COLLATE "C" NOT NULL,
  -- The number of the current version, which is always the highest.
  version integer NOT NULL,
  -- For a file's preview, the path of that file, which may arrive after it.
  preview_of text COLLATE "C",
  primary_type text,
  archived_at timestamptz(3),
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  UNIQUE (asset_key, area, path)
);
CREATE INDEX ON files (asset_key, preview_of) WHERE preview_of IS NOT NULL;

CREATE TABLE file_versions (
  file_key bigint NOT NULL REFERENCES files ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  id uuid NOT NULL UNIQUE DEFAULT gen_random_uuid(),
  blob_key text NOT NULL,
  size bigint NOT NULL,
  sha256 text NOT NULL,
  content_type text NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  -- Here and on links and metadata: an import wrote it, so a later one may take it away.
  imported boolean NOT NULL DEFAULT false,
  PRIMARY KEY (file_key, number)
);
CREATE INDEX ON file_versions (blob_key);
CREATE INDEX ON file_versions (sha256);

-- Blobs that may have no version referring to them. Those that have none when due are deleted.
CREATE TABLE released_blobs (
  key text PRIMARY KEY,
  due_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON released_blobs (due_at);

CREATE FUNCTION release_blobs() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  INSERT INTO released_blobs (key) SELECT DISTINCT blob_key FROM deleted ORDER BY blob_key
  ON CONFLICT (key) DO UPDATE SET due_at = now();
  RETURN NULL;
END $$;

CREATE TRIGGER release AFTER DELETE ON file_versions REFERENCING OLD TABLE AS deleted
  FOR EACH STATEMENT EXECUTE FUNCTION release_blobs();

CREATE TABLE asset_versions (
  asset_key bigint NOT NULL REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  comment text NOT NULL,
  alias text,
  -- The asset's, at the time.
  description text NOT NULL,
  archived boolean NOT NULL DEFAULT false,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (asset_key, number)
);

-- Holds no blob: if the file version is deleted, this row stays to say that it was there.
CREATE TABLE asset_version_files (
  asset_key bigint NOT NULL,
  number integer NOT NULL,
  -- At the time. The file may have moved since.
  path text COLLATE "C" NOT NULL,
  file_version_id uuid NOT NULL,
  PRIMARY KEY (asset_key, number, path),
  FOREIGN KEY (asset_key, number) REFERENCES asset_versions ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE INDEX ON asset_version_files (file_version_id);

CREATE TABLE asset_version_metadata (
  asset_key bigint NOT NULL,
  number integer NOT NULL,
  -- A file's path at the time, or "/" for the asset itself.
  path text COLLATE "C" NOT NULL,
  kind text NOT NULL,
  name text COLLATE "C" NOT NULL,
  value text NOT NULL,
  type text NOT NULL,
  PRIMARY KEY (asset_key, number, path, kind, name),
  FOREIGN KEY (asset_key, number) REFERENCES asset_versions ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE TABLE links (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  -- Of a parentChild link, the parent.
  from_key bigint NOT NULL REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  to_key bigint NOT NULL REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  type text NOT NULL CHECK (type IN ('parentChild', 'related')),
  -- Empty for none, so that "no alias" counts as one value.
  alias text COLLATE "C" NOT NULL DEFAULT '',
  tags text[] NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  imported boolean NOT NULL DEFAULT false,
  CHECK (from_key <> to_key),
  UNIQUE (from_key, type, to_key, alias)
);
CREATE INDEX ON links (to_key, type);
CREATE UNIQUE INDEX ON links (least(from_key, to_key), greatest(from_key, to_key))
  WHERE type = 'related';

-- Each row belongs to exactly one database, asset, file or link, and goes when that does.
CREATE TABLE metadata (
  key bigserial PRIMARY KEY,
  database_id text COLLATE "C" REFERENCES databases ON DELETE CASCADE ON UPDATE CASCADE,
  asset_key bigint REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  file_key bigint REFERENCES files ON DELETE CASCADE ON UPDATE CASCADE,
  link_id uuid REFERENCES links ON DELETE CASCADE ON UPDATE CASCADE,
  -- Only files have attributes.
  kind text NOT NULL DEFAULT 'metadata' CHECK (kind IN ('metadata', 'attribute')),
  name text COLLATE "C" NOT NULL,
  value text NOT NULL,
  type text NOT NULL,
  imported boolean NOT NULL DEFAULT false,
  CHECK (num_nonnulls(database_id, asset_key, file_key, link_id) = 1)
);
CREATE UNIQUE INDEX ON metadata (database_id, kind, name) WHERE database_id IS NOT NULL;
CREATE UNIQUE INDEX ON metadata (asset_key, kind, name) WHERE asset_key IS NOT NULL;
CREATE UNIQUE INDEX ON metadata (file_key, kind, name) WHERE file_key IS NOT NULL;
CREATE UNIQUE INDEX ON metadata (link_id, kind, name) WHERE link_id IS NOT NULL;

CREATE TABLE metadata_schemas (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  -- A database, or GLOBAL for all of them.
  database_id text COLLATE "C" NOT NULL,
  name text NOT NULL,
  entity_type text NOT NULL,
  enabled boolean NOT NULL,
  -- The files that it applies to. Empty means all.
  extensions text[] NOT NULL,
  fields jsonb NOT NULL,
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_by text NOT NULL,
  updated_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON metadata_schemas (database_id, entity_type);

CREATE TABLE tag_types (
  name text COLLATE "C" PRIMARY KEY,
  description text NOT NULL,
  required boolean NOT NULL
);

CREATE TABLE tags (
  name text COLLATE "C" PRIMARY KEY,
  description text NOT NULL,
  type_name text COLLATE "C" NOT NULL REFERENCES tag_types ON DELETE RESTRICT ON UPDATE CASCADE
);
CREATE INDEX ON tags (type_name);

-- The assets that an import made.
CREATE TABLE imported_assets (
  asset_key bigint PRIMARY KEY REFERENCES assets ON DELETE CASCADE ON UPDATE CASCADE,
  -- As last imported. If the asset has another, a user wrote it.
  description text NOT NULL
);

-- Written with a batch's changes, so that one whose worker died is neither redone nor miscounted.
CREATE TABLE import_receipts (
  batch_id uuid PRIMARY KEY,
  -- A vams.files.v1.ImportOutcome in protobuf.
  outcome bytea NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);
CREATE INDEX ON import_receipts (created_at);
