CREATE ROLE terraform LOGIN CREATEROLE;
ALTER ROLE terraform SET lock_timeout = '20s'; -- Otherwise one open transaction can hang the apply.
ALTER ROLE terraform SET timezone = 'UTC';     -- Otherwise every plan may change every role's expiry.

-- One group role for each list. Give privileges to it, never to a person.
CREATE ROLE production;
GRANT production TO terraform WITH ADMIN OPTION;
