-- The search index: a row for each asset and each file that can be a hit, which triggers keep
-- current. A row is written only with its asset's lock held, so the triggers add no new waits.

CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- One spelling for all letter cases, accents and widths, whatever the locale of the database.
CREATE FUNCTION search_fold(t text) RETURNS text IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(t) = length(t) THEN lower(t COLLATE "C") ELSE
  replace(lower(upper(normalize(
    regexp_replace(normalize(t, NFKD), '[\u0300-\u036f]', '', 'g'), NFC
  ) COLLATE pg_c_utf8)), 'ß', 'ss') COLLATE "C"
END;

-- Writes each character past ASCII as Z and its bytes, in the capitals that folding has freed.
CREATE FUNCTION search_to_ascii(folded text) RETURNS text IMMUTABLE STRICT PARALLEL SAFE
LANGUAGE plpgsql AS $$
DECLARE
  letter text;
BEGIN
  LOOP
    letter := substring(folded FROM '[^\x01-\x7f]');
    IF letter IS NULL THEN RETURN folded; END IF;
    folded := replace(folded, letter, 'Z' ||
      translate(encode(convert_to(letter, 'UTF8'), 'hex'), '0123456789abcdef', 'ABCDEFGHIJKLMNOP'));
  END LOOP;
END $$;

-- Folded text in ASCII alone. In the C locale pg_trgm skips other characters, and in any locale a
-- Chinese word is too short for it. One text holds another exactly if that is so of their encodings.
CREATE FUNCTION search_encode(t text) RETURNS text IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN octet_length(t) = length(t) THEN lower(t COLLATE "C")
  ELSE search_to_ascii(search_fold(t)) COLLATE "C" END;

-- Short enough for a B-tree.
CREATE FUNCTION search_key(t text) RETURNS text IMMUTABLE PARALLEL SAFE
RETURN left(search_fold(t), 300);

CREATE FUNCTION search_number(t text) RETURNS float8 IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN t ~ '^[+-]?[0-9]{1,40}(\.[0-9]{1,40})?([eE][+-]?[0-9]{1,2})?$' THEN t::float8 END;

CREATE FUNCTION search_tags(tags text[]) RETURNS text[] IMMUTABLE PARALLEL SAFE
RETURN lower(tags::text COLLATE "C")::text[];

-- In both tables `text` is encoded: the row's own words, a form feed, and its metadata's values.
CREATE TABLE search_assets (
  key bigint PRIMARY KEY REFERENCES assets ON DELETE CASCADE,
  -- Copies of what rules and most filters speak of, which spares a join for each match.
  archived boolean NOT NULL,
  database_id text COLLATE "C" NOT NULL,
  type text NOT NULL,
  tags text[] NOT NULL,
  name text NOT NULL,
  name_key text COLLATE "C" NOT NULL,
  -- Encoded too.
  name_text text COLLATE "C" NOT NULL,
  text text COLLATE "C" NOT NULL
) WITH (fillfactor = 90);

-- Holds nothing of the asset but its key, so that no change to an asset rewrites these rows.
CREATE TABLE search_files (
  key bigint PRIMARY KEY REFERENCES files ON DELETE CASCADE,
  asset_key bigint NOT NULL,
  size bigint NOT NULL,
  modified_at timestamptz(3) NOT NULL,
  archived boolean NOT NULL,
  -- The folded last part of the path.
  name text COLLATE "C" NOT NULL,
  path text COLLATE "C" NOT NULL,
  text text COLLATE "C" NOT NULL,
  extension text COLLATE "C" NOT NULL GENERATED ALWAYS AS (
    CASE WHEN strpos(name, '.') > 0 THEN split_part(name, '.', -1) ELSE '' END) STORED
);

-- Both are planned anew at each call, as a plan made for small tables would crawl once they grow.
CREATE FUNCTION search_index_assets(keys bigint[]) RETURNS void LANGUAGE plpgsql STRICT
SET search_path FROM CURRENT SET plan_cache_mode = force_custom_plan SET jit = off AS $$
BEGIN
  INSERT INTO search_assets AS entry
  SELECT key, archived_at IS NOT NULL, database_id, type, tags, name, search_key(name),
    search_encode(name),
    search_encode(translate(own, E'\f', ' ')) || E'\f' || coalesce(meta, '')
  FROM assets, concat_ws(E'\n', name, asset_id, description, array_to_string(tags, E'\n')) AS own,
    LATERAL (SELECT string_agg(search_encode(left(value, 1000)), E'\n') AS meta
      FROM metadata WHERE asset_key = assets.key) AS metadata
  WHERE key = ANY (keys)
  ON CONFLICT (key) DO UPDATE SET (archived, database_id, type, tags, name, name_key, name_text, text) =
    (excluded.archived, excluded.database_id, excluded.type, excluded.tags, excluded.name,
      excluded.name_key, excluded.name_text, excluded.text)
  WHERE entry IS DISTINCT FROM excluded;
END $$;

CREATE FUNCTION search_index_files(keys bigint[]) RETURNS void LANGUAGE plpgsql STRICT
SET search_path FROM CURRENT SET plan_cache_mode = force_custom_plan SET jit = off AS $$
BEGIN
  MERGE INTO search_files entry USING (
    SELECT key, asset_key, size, version.created_at, archived_at IS NOT NULL AS archived, path,
      search_key(split_part(path, '/', -1)) COLLATE "C" AS name,
      search_encode(path) || E'\f' || coalesce((
        SELECT string_agg(search_encode(left(value, 1000)), E'\n')
        FROM metadata WHERE file_key = files.key), '') AS text,
      area = 'content' AND preview_of IS NULL AS hit
    FROM files JOIN file_versions version ON file_key = key AND number = files.version
    -- The offset has each column worked out once, however often it is used below.
    WHERE key = ANY (keys) OFFSET 0
  ) AS file ON entry.key = file.key
  WHEN MATCHED AND NOT hit THEN DELETE
  WHEN MATCHED THEN UPDATE SET (asset_key, size, modified_at, archived, name, path, text) =
    (file.asset_key, file.size, created_at, file.archived, file.name, file.path, file.text)
  WHEN NOT MATCHED AND hit THEN
    INSERT VALUES (key, asset_key, size, created_at, archived, name, path, text);
END $$;

CREATE FUNCTION search_follow_assets() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
BEGIN
  IF TG_OP = 'INSERT' THEN
    PERFORM search_index_assets(array_agg(key)) FROM new_rows;
  ELSE
    PERFORM search_index_assets(array_agg(key)) FROM (
      SELECT key, archived_at, database_id, type, tags, name, asset_id, description FROM new_rows
      EXCEPT
      SELECT key, archived_at, database_id, type, tags, name, asset_id, description FROM old_rows
    ) AS changed;
  END IF;
  RETURN NULL;
END $$;

CREATE FUNCTION search_follow_files() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM search_index_files(array_agg(key)) FROM new_rows;
  RETURN NULL;
END $$;

-- A new file enters the index here, with its first version.
CREATE FUNCTION search_follow_versions() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM search_index_files(array_agg(file_key)) FROM new_rows;
  RETURN NULL;
END $$;

CREATE FUNCTION search_follow_metadata() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
BEGIN
  PERFORM search_index_assets(array_agg(DISTINCT asset_key)) FROM changed WHERE asset_key IS NOT NULL;
  PERFORM search_index_files(array_agg(DISTINCT file_key)) FROM changed WHERE file_key IS NOT NULL;
  RETURN NULL;
END $$;

CREATE TRIGGER search_insert AFTER INSERT ON assets REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_assets();
CREATE TRIGGER search_update AFTER UPDATE ON assets
  REFERENCING OLD TABLE AS old_rows NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_assets();
CREATE TRIGGER search_update AFTER UPDATE ON files REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_files();
CREATE TRIGGER search_insert AFTER INSERT ON file_versions REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_versions();
CREATE TRIGGER search_insert AFTER INSERT ON metadata REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_metadata();
CREATE TRIGGER search_update AFTER UPDATE ON metadata REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_metadata();
CREATE TRIGGER search_delete AFTER DELETE ON metadata REFERENCING OLD TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION search_follow_metadata();

SELECT search_index_assets(array_agg(key)) FROM assets;
SELECT search_index_files(array_agg(key)) FROM files;

-- Every search reads through a GIN index's list of pending entries, so those are kept short.
CREATE INDEX ON search_assets USING gin (text gin_trgm_ops) WITH (gin_pending_list_limit = 512);
CREATE INDEX ON search_assets USING gin (name_text gin_trgm_ops) WITH (gin_pending_list_limit = 512);
CREATE INDEX ON search_assets USING gin (search_tags(tags)) WITH (gin_pending_list_limit = 512);
CREATE INDEX ON search_assets (name_key, key);
CREATE INDEX ON search_assets (database_id, key);
CREATE INDEX ON assets USING hash (asset_id);
CREATE INDEX ON assets (updated_at, key);

CREATE INDEX ON search_files USING gin (text gin_trgm_ops) WITH (gin_pending_list_limit = 1024);
CREATE INDEX ON search_files (asset_key);
CREATE INDEX ON search_files (name, key);
CREATE INDEX ON search_files (path, key);
CREATE INDEX ON search_files (extension, key);
CREATE INDEX ON search_files (size, key);
CREATE INDEX ON search_files (modified_at, key);

CREATE INDEX ON metadata (search_key(value) COLLATE "C", search_key(name) COLLATE "C", asset_key)
  WHERE asset_key IS NOT NULL;
CREATE INDEX ON metadata (search_key(value) COLLATE "C", search_key(name) COLLATE "C", file_key)
  WHERE file_key IS NOT NULL;
CREATE STATISTICS search_metadata_pairs (mcv)
  ON (search_key(name) COLLATE "C"), (search_key(value) COLLATE "C") FROM metadata;
-- Not those of links, which are never searched and can be most of the table.
CREATE INDEX ON metadata (search_key(name) COLLATE "C", search_number(value))
  WHERE asset_key IS NOT NULL OR file_key IS NOT NULL;
CREATE STATISTICS search_metadata_numbers ON (search_number(value)) FROM metadata;

-- The planner, and a search too, tell a rare word from a common one by this many samples.
ALTER TABLE search_assets ALTER text SET STATISTICS 300, ALTER name_text SET STATISTICS 300;
ALTER TABLE search_files ALTER text SET STATISTICS 300;
