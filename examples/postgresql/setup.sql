CREATE ROLE terraform LOGIN CREATEROLE;
GRANT pg_signal_backend TO terraform; -- To end the sessions of people who lose access.

-- One group role for each list. Give privileges to it, never to a person.
CREATE ROLE production;
GRANT production TO terraform WITH ADMIN OPTION;
