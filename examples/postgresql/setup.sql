CREATE ROLE terraform LOGIN CREATEROLE;
ALTER ROLE terraform SET lock_timeout = '5s'; -- Otherwise one open transaction can hang the apply.

-- One group role for each list. Give privileges to it, never to a person.
CREATE ROLE production;
GRANT production TO terraform WITH ADMIN OPTION;
