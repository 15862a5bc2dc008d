CREATE TABLE jobs (
  -- Version 7, so that IDs sort by time.
  id uuid PRIMARY KEY,
  database_id text NOT NULL,
  type text NOT NULL,
  submitted_by text NOT NULL,
  -- A vams.common.v1.Actor.
  submitter jsonb NOT NULL,
  -- A vams.jobs.v1.JobSpec in protobuf.
  spec bytea NOT NULL,
  -- The W3C trace context of the submission, which each attempt continues.
  trace jsonb NOT NULL,
  status text NOT NULL DEFAULT 'queued'
    CHECK (status IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
  attempts integer NOT NULL DEFAULT 0,
  -- New for each attempt. A worker's writes count only while this is still its own.
  lease_id uuid,
  -- When a worker may take the job: the end of a retry's wait, or of a running job's lease.
  due_at timestamptz(3) NOT NULL DEFAULT now(),
  progress jsonb NOT NULL,
  -- These three are JSON kept as text, since they quote users' files and jsonb refuses a NUL.
  warnings text NOT NULL DEFAULT '[]',
  result text,
  error text,
  outputs_swept boolean NOT NULL DEFAULT false,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  started_at timestamptz(3),
  finished_at timestamptz(3)
);

CREATE INDEX ON jobs (database_id, id);
CREATE INDEX ON jobs (id) WHERE status IN ('queued', 'running');
CREATE INDEX ON jobs (finished_at) WHERE NOT outputs_swept;
