-- Built-in users, and those of an outside provider who have signed in. One table, so that an ID
-- belongs to one or the other.
CREATE TABLE users (
  id text COLLATE "C" PRIMARY KEY,
  folded_id text COLLATE "C" NOT NULL UNIQUE CHECK (folded_id = lower(id)),
  email text,
  phone text,
  enabled boolean NOT NULL DEFAULT true,
  password_hash text,
  password_temporary boolean NOT NULL DEFAULT false,
  password_expires_at timestamptz(3),
  sealed_totp_secret text,
  -- The time step of the last code that was accepted. Null until an enrolment is confirmed.
  totp_step integer,
  issuer text,
  -- Null until the first sign-in.
  subject text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  updated_at timestamptz(3) NOT NULL DEFAULT now(),
  CHECK (num_nonnulls(password_hash, issuer) = 1)
);

-- A refresh token has a part that lasts as long as its session, and a part that each use replaces.
CREATE TABLE sessions (
  id uuid PRIMARY KEY,
  user_id text COLLATE "C" NOT NULL REFERENCES users ON DELETE CASCADE ON UPDATE CASCADE,
  mfa boolean NOT NULL,
  family_hash text NOT NULL UNIQUE,
  refresh_hash text NOT NULL,
  -- The outside provider's own refresh token.
  sealed_provider_token text,
  created_at timestamptz(3) NOT NULL DEFAULT now(),
  expires_at timestamptz(3) NOT NULL
);
CREATE INDEX ON sessions (user_id);

-- An outside provider's ID tokens cannot be taken back, so those issued until then are refused.
CREATE TABLE id_token_cutoffs (
  user_id text COLLATE "C" PRIMARY KEY,
  issued_until timestamptz(3) NOT NULL
);

CREATE TABLE signing_keys (
  id uuid PRIMARY KEY,
  sealed_private_key text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT now()
);

-- Each failure puts off the time at which all are forgiven. An empty account or host stands for any.
CREATE TABLE sign_in_failures (
  account text COLLATE "C" NOT NULL,
  host text COLLATE "C" NOT NULL,
  forgiven_at timestamptz(3) NOT NULL,
  PRIMARY KEY (account, host)
);

-- Where an account has signed in from. Failures from elsewhere do not shut it out there.
CREATE TABLE known_hosts (
  account text COLLATE "C" NOT NULL,
  host text COLLATE "C" NOT NULL,
  expires_at timestamptz(3) NOT NULL,
  PRIMARY KEY (account, host)
);
