CREATE TABLE events (
  position bigserial PRIMARY KEY,
  id uuid NOT NULL UNIQUE,
  stream text NOT NULL,
  time timestamptz(3) NOT NULL,
  user_id text NOT NULL,
  roles text[] NOT NULL,
  mfa boolean NOT NULL,
  type text,
  granted boolean,
  -- JSON kept as text, since jsonb reorders keys and refuses the NUL that a bad request can hold.
  details text NOT NULL,
  line text NOT NULL
);

CREATE INDEX ON events (time, position);
CREATE INDEX ON events (stream, time, position);
CREATE INDEX ON events (user_id, time, position);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log is append-only';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
