ALTER TABLE uploads
  ADD COLUMN via_gateway boolean NOT NULL DEFAULT false,
  ADD COLUMN skip_refused boolean NOT NULL DEFAULT false;
