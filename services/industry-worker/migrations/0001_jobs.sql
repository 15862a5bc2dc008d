CREATE TABLE jobs (
  -- Version 7, so that IDs sort by time.
  id uuid PRIMARY KEY,
  database_id text NOT NULL,
  type text NOT NULL,
  title text NOT NULL,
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
  -- Of the result, for lists.
  problem_count integer NOT NULL DEFAULT 0,
  outputs_swept boolean NOT NULL DEFAULT false,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  started_at timestamptz(3),
  finished_at timestamptz(3)
);

CREATE INDEX ON jobs (database_id, id);
CREATE INDEX ON jobs (id) WHERE status IN ('queued', 'running');
CREATE INDEX ON jobs (finished_at) WHERE NOT outputs_swept;

-- An import whose export has been read. If two attempts read it, the first to finish counts.
CREATE TABLE import_plans (
  job_id uuid PRIMARY KEY REFERENCES jobs ON DELETE CASCADE ON UPDATE CASCADE,
  id uuid NOT NULL UNIQUE,
  -- A vams.jobs.v1.PlmXmlImportSummary in protobuf, with only what reading has found.
  summary bytea NOT NULL,
  -- JSON.
  warnings text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

-- The pieces of an import, which any worker may take under a lease.
CREATE TABLE import_batches (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  job_id uuid NOT NULL REFERENCES jobs ON DELETE CASCADE ON UPDATE CASCADE,
  -- Written before its plan, and never taken if that plan does not come.
  plan_id uuid NOT NULL,
  number integer NOT NULL,
  -- A batch waits for those before it that are of an earlier stage or of its own lane. An import
  -- has as many lanes as it may have workers.
  stage integer NOT NULL,
  lane integer NOT NULL,
  -- A vams.jobs.v1.PlmXmlBatch in protobuf, emptied when it is done.
  work bytea NOT NULL,
  attempts integer NOT NULL DEFAULT 0,
  lease_id uuid,
  due_at timestamptz(3) NOT NULL DEFAULT now(),
  -- A vams.files.v1.ImportOutcome in protobuf.
  outcome bytea,
  -- A vams.jobs.v1.JobError in JSON. It fails the job.
  error text,
  finished_at timestamptz(3),
  UNIQUE (plan_id, number)
);

CREATE INDEX ON import_batches (job_id);
CREATE INDEX ON import_batches (plan_id, number) WHERE finished_at IS NULL;
