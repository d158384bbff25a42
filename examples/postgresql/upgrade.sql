ALTER ROLE terraform SET lock_timeout = '20s';
ALTER ROLE terraform SET timezone = 'UTC';
