-- What the workers made the file's thumbnail, facts and auxiliary files from. Null if they have not.
ALTER TABLE files ADD preview_basis text;
-- The workers made it, so they may replace it.
ALTER TABLE file_versions ADD generated boolean NOT NULL DEFAULT false;

-- Deletes all that was derived from these files. "0" is the character after "/".
CREATE FUNCTION discard_previews(keys bigint[]) RETURNS void LANGUAGE plpgsql STRICT
SET search_path FROM CURRENT SET plan_cache_mode = force_custom_plan SET jit = off AS $$
BEGIN
  DELETE FROM metadata
  WHERE file_key = ANY (keys) AND kind = 'attribute' AND starts_with(name, 'vams_');
  DELETE FROM files WHERE key = ANY (ARRAY (
    SELECT derived.key FROM files source, LATERAL (
      SELECT key FROM files JOIN file_versions ON file_key = key AND number = version
      WHERE asset_key = source.asset_key AND preview_of = source.path AND generated
      UNION ALL SELECT key FROM files
      WHERE asset_key = source.asset_key AND area = 'auxiliary'
        AND path >= source.path || '/preview/' AND path < source.path || '/preview0'
    ) AS derived
    WHERE source.key = ANY (keys)));
END $$;

-- However a file gets other bytes, nothing that describes the old ones outlives the transaction.
CREATE FUNCTION outdate_previews() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
DECLARE
  keys bigint[];
BEGIN
  SELECT array_agg(file_key) INTO keys FROM new_rows new_version
  WHERE number > 1
    AND (SELECT preview_basis FROM files WHERE key = file_key) IS NOT NULL
    AND sha256 IS DISTINCT FROM (SELECT sha256 FROM file_versions
      WHERE file_key = new_version.file_key AND number = new_version.number - 1);
  IF keys IS NULL THEN RETURN NULL; END IF;
  -- An asset's generated preview shares the blob of the file's that it shows.
  DELETE FROM files WHERE key = ANY (ARRAY (
    SELECT shown.key FROM files source
    JOIN files preview ON preview.asset_key = source.asset_key AND preview.preview_of = source.path
    JOIN file_versions image ON image.file_key = preview.key
    JOIN files shown ON shown.asset_key = source.asset_key AND shown.area = 'asset-preview'
    JOIN file_versions copy ON copy.file_key = shown.key
    WHERE source.key = ANY (keys) AND copy.generated AND copy.blob_key = image.blob_key));
  PERFORM discard_previews(keys);
  UPDATE files SET preview_basis = NULL WHERE key = ANY (keys);
  RETURN NULL;
END $$;

CREATE TRIGGER outdate_previews AFTER INSERT ON file_versions REFERENCING NEW TABLE AS new_rows
  FOR EACH STATEMENT EXECUTE FUNCTION outdate_previews();
