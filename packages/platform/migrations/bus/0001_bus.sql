CREATE TABLE messages (
  topic text NOT NULL,
  position bigint GENERATED ALWAYS AS IDENTITY,
  key text NOT NULL,
  value bytea NOT NULL,
  headers jsonb NOT NULL,
  published_at timestamptz NOT NULL DEFAULT now(),
  PRIMARY KEY (topic, position)
);

-- A message is read once and soon deleted, so compressing it would not pay.
ALTER TABLE messages ALTER value SET STORAGE EXTERNAL;

-- The last message that a group is done with.
CREATE TABLE cursors (
  topic text NOT NULL,
  group_name text NOT NULL,
  position bigint NOT NULL DEFAULT 0,
  PRIMARY KEY (topic, group_name)
);
