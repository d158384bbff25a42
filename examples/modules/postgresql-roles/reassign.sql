-- Hands all that a person owns in one database to another role, so that the person's role can be dropped.
-- Run it as Terraform's user, in each database:
--
--   psql -d DATABASE -v person=ann@example.com -v heir=archive -f modules/postgresql-roles/reassign.sql
--
-- REASSIGN OWNED needs the rights of both roles, which a NOINHERIT user never has. So the heir does it, as a member of
-- the person's role for this transaction only.
\set ON_ERROR_STOP on
BEGIN;
GRANT :"person" TO :"heir";
SET LOCAL ROLE :"heir";
REASSIGN OWNED BY :"person" TO :"heir";
RESET ROLE;
REVOKE :"person" FROM :"heir";
COMMIT;
