-- A catalogue of as many assets as the setting bench.assets says, with ten times as many files.
-- Every choice follows from a hash of the row's number, so each run makes the same catalogue.

CREATE FUNCTION pg_temp.roll(n bigint, salt int) RETURNS float8 IMMUTABLE
RETURN (hashint8extended(n, salt) & 1048575) / 1048576::float8;

-- Earlier words are picked more often, as in real names.
CREATE FUNCTION pg_temp.pick(words text[], n bigint, salt int) RETURNS text IMMUTABLE
RETURN words[1 + floor(cardinality(words) * pg_temp.roll(n, salt) ^ 2)];

CREATE FUNCTION pg_temp.part_number(n bigint) RETURNS text IMMUTABLE
RETURN chr(65 + (n % 23)::int) || chr(65 + (n % 19)::int) || '-' || (100000 + n * 7919 % 900000)::text;

-- One of 8,000 made-up names of projects and suppliers.
CREATE FUNCTION pg_temp.rare_word(n bigint, salt int) RETURNS text IMMUTABLE RETURN (
  SELECT string_agg(
    ('{kor,val,mi,tan,zu,bel,dra,fen,gos,hul,jin,lex,nor,pra,quo,ris,sol,tev,wyn,yar}'::text[])
      [1 + floor(20 * pg_temp.roll(n, salt + syllable))], '')
  FROM generate_series(1, 3) AS syllable);

CREATE TEMPORARY VIEW words AS SELECT
  '{bracket,housing,valve,pump,shaft,bearing,gear,flange,panel,bolt,cover,frame,motor,sensor,seal,
    spring,nozzle,rotor,piston,hinge,clamp,duct,filter,manifold,coupling,impeller,gasket,lever,
    pulley,spindle,turbine,actuator,bushing,chassis,damper,Gehäuse,клапан,насос,轴承,齿轮}'::text[] AS nouns,
  '{Front,Rear,Upper,Lower,Hydraulic,Main,Inner,Outer,Welded,Cast,Left,Right,Auxiliary,Pneumatic,
    Reinforced,Threaded,Sealed,Compact,Modular,Insulated}'::text[] AS adjectives,
  '{steel,aluminium,nylon,brass,titanium,copper,rubber,carbon,ceramic,bronze}'::text[] AS materials,
  '{released,draft,review,purchased,machined,printed,legacy,prototype,scan,training}'::text[] AS tags,
  '{models,textures,drawings,cad,scans,renders,reports,simulation}'::text[] AS folders,
  '{png,glb,step,pdf,jpg,obj,json,stl,e57,usdz}'::text[] AS extensions;

-- A bulk load: no triggers, and the search indexes are built afterwards from their own definitions.
SET session_replication_role = replica;
SET work_mem = '256MB';
SET maintenance_work_mem = '512MB';
CREATE TEMPORARY TABLE dropped AS
SELECT indexname, indexdef FROM pg_indexes
WHERE schemaname = 'catalogue' AND indexdef LIKE '%search\_%' AND indexdef NOT LIKE '%UNIQUE%';
DO $$ BEGIN EXECUTE (SELECT string_agg('DROP INDEX ' || indexname, ';') FROM dropped); END $$;

INSERT INTO databases (id, description, allowed_extensions, restrict_metadata_to_schemas, created_by)
SELECT 'plant-' || n, 'For a benchmark', '{}', false, 'admin' FROM generate_series(0, 19) AS n;

-- Assets arrive in runs of 50 for one database. One in ten is secret, and one in fifty archived.
WITH new AS (
  INSERT INTO assets (key, database_id, asset_id, name, description, distributable, tags, type,
    created_by, archived_at)
  SELECT n, 'plant-' || n / 50 % 20, 'x' || md5(n::text)::uuid,
    concat_ws(' ', pg_temp.pick(adjectives, n, 1), pg_temp.pick(nouns, n, 2), pg_temp.part_number(n)),
    format('%s %s for the %s of project %s', pg_temp.pick(adjectives, n, 3),
      pg_temp.pick(nouns, n, 2), pg_temp.pick(nouns, n, 4), pg_temp.rare_word(n, 100)),
    true,
    ARRAY[pg_temp.pick(tags, n, 5)] || CASE WHEN n % 10 = 3 THEN '{secret}' ELSE '{}'::text[] END,
    'folder', 'admin', CASE WHEN n % 50 = 7 THEN now() END
  FROM words, generate_series(1, current_setting('bench.assets')::int) AS n
  RETURNING key
), version AS (
  INSERT INTO asset_versions (asset_key, number, comment, description, created_by)
  SELECT key, 0, 'First version', '', 'admin' FROM new
)
INSERT INTO metadata (asset_key, name, value, type)
SELECT key, field.* FROM words, new, LATERAL (VALUES
  ('material', pg_temp.pick(materials, key, 6), 'string'),
  ('supplier', pg_temp.rare_word(key, 200), 'string'),
  ('mass', round(pg_temp.roll(key, 7)::numeric * 500, 2)::text, 'number')) AS field;

INSERT INTO links (from_key, to_key, type, tags, created_by)
SELECT key - key % 10, key, 'parentChild', '{}', 'admin' FROM assets WHERE key > 10 AND key % 10 > 4;

-- Every twentieth file belongs to the first asset, and every tenth has an attribute.
WITH new AS (
  INSERT INTO files (key, asset_key, path, version)
  SELECT n, CASE WHEN n % 20 = 0 THEN 1 ELSE owner END,
    format('/%s/%s_%s_%s.%s', pg_temp.pick(folders, n, 8), pg_temp.pick(nouns, n, 9),
      pg_temp.part_number(owner), n % 20, pg_temp.pick(extensions, n, 10)), 1
  FROM words, generate_series(1, current_setting('bench.assets')::int * 10) AS n,
    LATERAL (SELECT (n + 9) / 10 AS owner) AS owners
  RETURNING key
)
INSERT INTO metadata (file_key, kind, name, value, type)
SELECT key, 'attribute', 'source', pg_temp.rare_word(key, 300), 'string' FROM new WHERE key % 10 = 1;

INSERT INTO file_versions (file_key, number, blob_key, size, sha256, content_type, created_by, created_at)
SELECT key, 1, 'files/' || key, 10 ^ (2 + 7 * pg_temp.roll(key, 11)),
  encode(sha256(path::bytea), 'hex'), 'application/octet-stream', 'admin',
  timestamptz '2024-01-01' + key * interval '1 minute'
FROM files;

SELECT search_index_assets(array_agg(key)) FROM assets;
SELECT search_index_files(array_agg(key)) FROM files;
DO $$ BEGIN EXECUTE (SELECT string_agg(indexdef, ';') FROM dropped); END $$;
RESET session_replication_role;
