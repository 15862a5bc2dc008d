CREATE TABLE roles (
  name text COLLATE "C" PRIMARY KEY,
  id uuid NOT NULL DEFAULT gen_random_uuid(),
  description text NOT NULL,
  source text,
  source_identifier text,
  mfa_required boolean NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

-- A user may live in an outside directory, so user IDs refer to no table.
CREATE TABLE user_roles (
  user_id text COLLATE "C" NOT NULL,
  role_name text COLLATE "C" NOT NULL REFERENCES roles ON DELETE CASCADE ON UPDATE CASCADE,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  PRIMARY KEY (user_id, role_name)
);
CREATE INDEX ON user_roles (role_name);

CREATE TABLE constraints (
  id text COLLATE "C" PRIMARY KEY,
  name text NOT NULL,
  description text NOT NULL,
  object_type text NOT NULL,
  -- A vams.policy.v1.Condition.
  condition jsonb NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL DEFAULT now()
);

-- A constraint may name a role before that role is created.
CREATE TABLE permissions (
  id bigserial PRIMARY KEY,
  constraint_id text COLLATE "C" NOT NULL
    REFERENCES constraints ON DELETE CASCADE ON UPDATE CASCADE,
  role_name text COLLATE "C",
  user_id text COLLATE "C",
  action text NOT NULL,
  deny boolean NOT NULL,
  CHECK (num_nonnulls(role_name, user_id) = 1)
);
CREATE INDEX ON permissions (constraint_id);
CREATE INDEX ON permissions (role_name);
CREATE INDEX ON permissions (user_id);

CREATE TABLE api_keys (
  id uuid PRIMARY KEY,
  name text NOT NULL UNIQUE,
  user_id text COLLATE "C" NOT NULL,
  description text NOT NULL,
  secret_hash text NOT NULL UNIQUE,
  active boolean NOT NULL DEFAULT true,
  expires_at timestamptz(3),
  created_by text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL DEFAULT now(),
  last_used_at timestamptz(3)
);
CREATE INDEX ON api_keys (user_id);

-- Cached rules are keyed by this ID. It is renewed in the transaction of any change to who may do
-- what, so a stale entry is never found.
CREATE TABLE policy_revision (
  only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
  id uuid NOT NULL
);

CREATE FUNCTION renew_policy_revision() RETURNS trigger
LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  UPDATE policy_revision SET id = gen_random_uuid();
  RETURN NULL;
END $$;

-- Before the statement, so that every writer takes this lock first and none can deadlock.
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON roles
  FOR EACH STATEMENT EXECUTE FUNCTION renew_policy_revision();
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON user_roles
  FOR EACH STATEMENT EXECUTE FUNCTION renew_policy_revision();
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON constraints
  FOR EACH STATEMENT EXECUTE FUNCTION renew_policy_revision();
CREATE TRIGGER revise BEFORE INSERT OR UPDATE OR DELETE ON permissions
  FOR EACH STATEMENT EXECUTE FUNCTION renew_policy_revision();
