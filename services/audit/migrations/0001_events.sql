-- Each stream is a chain: an event's hash covers that of the event before it.
CREATE TABLE events (
  sequence bigint NOT NULL,
  time timestamptz(3) NOT NULL,
  id uuid NOT NULL,
  mfa boolean NOT NULL,
  granted boolean,
  stream text NOT NULL,
  user_id text NOT NULL,
  type text,
  roles text[] NOT NULL,
  previous_hash bytea NOT NULL,
  hash bytea NOT NULL,
  -- It ends with the details, which are kept nowhere else.
  line text NOT NULL,
  PRIMARY KEY (stream, sequence)
);

-- Every request pays for each index. All of them grow at their ends, which is cheap, and the first
-- serves both for searching by time and for keeping an event once.
CREATE UNIQUE INDEX ON events (time, id);
CREATE INDEX ON events (user_id, time);
-- Nearly all events are granted authorizations, which the first index finds well enough.
CREATE INDEX ON events (stream, time) WHERE stream <> 'authorization';
CREATE INDEX ON events (time) WHERE NOT granted;

-- The last event of each stream. Writers take turns by locking these rows.
CREATE TABLE heads (
  stream text PRIMARY KEY,
  sequence bigint NOT NULL,
  hash text NOT NULL
);

-- The last event of each stream that has gone to the SIEM's topic.
CREATE TABLE forwarded (
  stream text PRIMARY KEY,
  sequence bigint NOT NULL
);

INSERT INTO heads
SELECT stream, 0, repeat('0', 64)
FROM unnest(ARRAY[
  'authentication', 'authorization', 'auth-other', 'auth-changes', 'file-upload', 'file-download',
  'file-download-streamed', 'actions', 'errors'
]) AS stream;

INSERT INTO forwarded SELECT stream, 0 FROM heads;

CREATE TABLE checkpoints (
  stream text NOT NULL,
  -- The events up to this one were removed for their age.
  expiry boolean NOT NULL,
  sequence bigint NOT NULL,
  hash text NOT NULL,
  time timestamptz(3) NOT NULL,
  signature text NOT NULL,
  PRIMARY KEY (stream, expiry, sequence)
);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The audit log is append-only';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON events
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON checkpoints
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR TRUNCATE ON heads
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER only_forward BEFORE UPDATE ON heads
  FOR EACH ROW WHEN (NEW.sequence <= OLD.sequence OR NEW.stream <> OLD.stream)
  EXECUTE FUNCTION refuse_change();

-- Rows may go only from behind an expiry that stays.
CREATE FUNCTION refuse_unless_expired() RETURNS trigger LANGUAGE plpgsql
SET search_path FROM CURRENT AS $$
BEGIN
  IF EXISTS (
    SELECT FROM (SELECT stream, max(sequence) AS sequence FROM deleted GROUP BY stream) AS last
    WHERE NOT EXISTS (
      SELECT FROM checkpoints
      WHERE stream = last.stream AND expiry AND sequence >= last.sequence)
  ) THEN
    RAISE EXCEPTION 'The audit log is append-only';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER only_expired AFTER DELETE ON events REFERENCING OLD TABLE AS deleted
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_unless_expired();
CREATE TRIGGER only_expired AFTER DELETE ON checkpoints REFERENCING OLD TABLE AS deleted
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_unless_expired();
