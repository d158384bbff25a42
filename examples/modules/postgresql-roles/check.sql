-- Checks who can really log in. Run it as Terraform's user after every apply, failed or not:
--
--   terraform output -json expected | psql -f modules/postgresql-roles/check.sql
--
-- Then run it on each replica, where it ends leavers' sessions too.
-- With -v handover=ROLE it also switches that role off, ends its sessions and clears its password.
-- It never gives anyone access. It needs PostgreSQL 14 or later.
\set ON_ERROR_STOP on
\set AUTOCOMMIT on
\set SHOW_CONTEXT never
\set QUIET on
\encoding UTF8
\set expected `cat`
\if :{?handover} \else \set handover '' \endif
SET default_transaction_isolation = 'read committed'; -- Otherwise a role that is created meanwhile looks dropped.
SET ispring.expected = :'expected';
SET ispring.handover = :'handover';
SET search_path = pg_catalog;
SET lock_timeout = '5s';

DO $check$
DECLARE
  expected       jsonb := nullif(current_setting('ispring.expected'), '');
  people         jsonb := expected -> 'people'; -- By role: its groups, and the moment until which it may log in.
  ignored        jsonb := (expected -> 'other_members') || to_jsonb(session_user);
  handover       text := nullif(current_setting('ispring.handover'), '');
  is_replica     boolean := pg_is_in_recovery();
  -- Before version 16, every member of a role can SET ROLE to it.
  has_set_option boolean := current_setting('server_version_num')::int >= 160000;
  can_set_role   text := CASE WHEN has_set_option THEN 'SET' ELSE 'MEMBER' END;
  -- What to run to get the rights of pg_signal_backend, or null. A NOINHERIT user has them only after SET ROLE.
  as_signaller   text := CASE WHEN pg_has_role('pg_signal_backend', 'USAGE') THEN ''
                              WHEN pg_has_role('pg_signal_backend', can_set_role) THEN 'SET LOCAL ROLE pg_signal_backend; ' END;
  end_sessions   constant text := 'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE usename = %L';
  borrow_rights  jsonb; -- By role: what this user must run before ending that role's sessions.
  findings       text[];
  step           record;
BEGIN
  IF ARRAY(SELECT jsonb_typeof(expected -> key) FROM unnest('{people,problems,groups,login_roles,other_members}'::text[]) key)
       IS DISTINCT FROM '{object,object,array,array,array}'
     OR EXISTS (SELECT FROM jsonb_each(people) WHERE jsonb_typeof(value -> 'groups') IS DISTINCT FROM 'array'
                                                  OR (value ->> 'until')::timestamptz IS NULL) THEN
    RAISE 'Nothing was checked or changed: the input must be that of terraform output -json expected';
  ELSIF NOT people ? handover THEN
    RAISE 'Nothing was checked or changed: no list has the role %', quote_ident(handover);
  ELSIF handover IS NOT NULL THEN
    people := people || jsonb_build_object(handover, '{"groups": [], "until": "1970-01-01"}'::jsonb);
  END IF;

  -- Ending a session takes pg_signal_backend or the role's own rights. Failing both, become the role.
  SELECT jsonb_object_agg(rolname,
           CASE WHEN as_signaller IS NOT NULL THEN as_signaller
                WHEN pg_has_role(oid, 'USAGE') THEN ''
                WHEN pg_has_role(oid, can_set_role) THEN format('SET LOCAL ROLE %I; ', rolname)
                ELSE format('GRANT %1$I TO CURRENT_USER%2$s; SET LOCAL ROLE %1$I; ', rolname,
                            CASE WHEN has_set_option THEN ' WITH SET TRUE' END) END)
  INTO borrow_rights FROM pg_roles
  WHERE oid IN (SELECT usesysid FROM pg_stat_activity)
     OR (rolcanlogin AND coalesce((people -> rolname ->> 'until')::timestamptz <= now(), true));

  -- 1. Rewrite the settings that the PostgreSQL provider fails on: a time limit with a unit, such as '30s',
  -- becomes milliseconds, and a search_path with an empty entry becomes pg_catalog.
  FOR step IN
    SELECT rolname, split_part(setting, '=', 1) AS name, split_part(setting, '=', 2) AS value
    FROM pg_roles, unnest(rolconfig) setting
    WHERE people ? rolname AND NOT is_replica
      AND (setting ~ '^(statement|idle_in_transaction_session)_timeout=(?![0-9]+$)'
           OR setting ~ '^search_path=(.*, )?"*(, |$)')
  LOOP
    BEGIN
      -- set_config has PostgreSQL itself read the time. The COMMIT takes it off this session again.
      EXECUTE format('ALTER ROLE %I SET %I = %s', step.rolname, step.name,
        CASE step.name WHEN 'search_path' THEN 'pg_catalog'
        ELSE (1000 * extract(epoch FROM set_config(step.name, step.value, true)::interval))::int::text END);
    EXCEPTION WHEN OTHERS THEN
      findings := findings || format('%I has a %s that Terraform fails on: %s', step.rolname, step.name, SQLERRM);
    END;
    COMMIT;
  END LOOP;

  -- 2. Switch off everyone who should be off, and end their sessions. A step that fails stops no other.
  -- Sessions are ended before too, since an open transaction can hold a lock on its own role.
  FOR step IN
    WITH unwanted AS (
      SELECT oid, rolname, rolcanlogin, oid IN (SELECT usesysid FROM pg_stat_activity) AS has_sessions,
             coalesce(borrow_rights ->> rolname, '') || format(end_sessions, rolname) AS ending,
             rolsuper OR (rolreplication AND NOT has_set_option) AS needs_superuser
      FROM pg_roles WHERE (people -> rolname ->> 'until')::timestamptz <= now() AND NOT ignored ? rolname)
    SELECT rolname, 1 AS turn, true AS ends_sessions, ending AS statement
    FROM unwanted WHERE rolcanlogin AND NOT is_replica
    UNION ALL
    SELECT rolname, 2, false, format('ALTER ROLE %I NOLOGIN', rolname) FROM unwanted WHERE rolcanlogin AND NOT needs_superuser
    UNION ALL
    SELECT rolname, 2, false, format('REVOKE %s FROM %I', roleid::regrole, rolname)
    FROM unwanted JOIN pg_auth_members ON member = unwanted.oid
    WHERE needs_superuser AND expected -> 'groups' ? pg_get_userbyid(roleid) AND NOT is_replica
    UNION ALL
    SELECT rolname, 3, true, ending FROM unwanted WHERE rolcanlogin OR has_sessions
    UNION ALL
    -- This comes last, since an open session could set a new password.
    SELECT rolname, 4, false, format('ALTER ROLE %I PASSWORD NULL', rolname)
    FROM unwanted WHERE rolname = handover AND NOT is_replica
    ORDER BY 1, 2
  LOOP
    CONTINUE WHEN step.ends_sessions AND NOT EXISTS (SELECT FROM pg_stat_activity WHERE usename = step.rolname);
    BEGIN
      EXECUTE step.statement;
      RAISE NOTICE 'Ran: %', step.statement;
    EXCEPTION
      WHEN read_only_sql_transaction THEN
        findings := findings || format(CASE step.turn
          WHEN 2 THEN '%I can still log in to this read-only server. Check the primary first, and any lag of this replica'
          ELSE '%I has a session on this read-only server. To end it, %I needs pg_signal_backend' END,
          step.rolname, session_user);
      WHEN OTHERS THEN
        findings := findings || format('Could not run: %s; %s', step.statement, SQLERRM);
    END;
    -- A session stays ended, so the rollback only takes back the membership that was borrowed for it.
    IF step.ends_sessions THEN ROLLBACK; ELSE COMMIT; END IF;
  END LOOP;

  -- DROP ROLE ends no session, and one that did SET ROLE goes on reading. Nothing shows whose it was, so end all
  -- that could use a group. A replication stream cannot.
  FOR step IN
    SELECT pid, datname, usesysid FROM pg_stat_activity
    WHERE usesysid NOT IN (SELECT oid FROM pg_roles) AND datid IS NOT NULL
      AND pid NOT IN (SELECT pid FROM pg_stat_replication) ORDER BY pid
  LOOP
    CONTINUE WHEN EXISTS (SELECT FROM pg_roles WHERE oid = step.usesysid); -- It was created during that query.
    BEGIN
      EXECUTE coalesce(as_signaller, '') || format('SELECT pg_terminate_backend(%s)', step.pid);
      RAISE NOTICE 'Ended the session % of a dropped role', step.pid;
    EXCEPTION WHEN insufficient_privilege THEN
      findings := findings || format('A dropped role still has a session, with the pid %s, in the database %I. '
        'To end it, %I needs pg_signal_backend', step.pid, step.datname, session_user);
    END;
    ROLLBACK;
  END LOOP;

  WITH RECURSIVE link AS (
    -- What each membership gives. Before version 16 these columns are missing, and every member can SET ROLE.
    SELECT roleid, member, grantor, (to_jsonb(m) ->> 'inherit_option')::boolean IS NOT FALSE AS gives_rights,
                                    (to_jsonb(m) ->> 'set_option')::boolean IS NOT FALSE AS gives_set_role
    FROM pg_auth_members m
  ), membership AS (
    -- Everyone who can use a group, directly or not, with the statement that takes them out. They either
    -- inherit its rights, or can SET ROLE to a role that has them.
    SELECT rolname AS group_name, oid AS member, true AS has_rights, format('ALTER ROLE %I NOLOGIN', rolname) AS remedy
    FROM pg_roles WHERE ((expected -> 'groups') || (expected -> 'login_roles')) ? rolname
    UNION
    SELECT group_name, link.member, has_rights AND gives_rights,
           CASE WHEN people -> pg_get_userbyid(link.member) -> 'groups' ? pg_get_userbyid(roleid) THEN remedy
                ELSE format('REVOKE %s FROM %s', roleid::regrole, link.member::regrole)
                     || coalesce((SELECT format(' GRANTED BY %I', rolname) FROM pg_roles WHERE oid = grantor), '') END
    FROM membership JOIN link ON roleid = membership.member
    WHERE gives_set_role OR (has_rights AND gives_rights)
  ), granted AS (
    SELECT key AS name, value -> 'groups' AS groups, oid,
           rolcanlogin AND rolconnlimit <> 0 AND coalesce(rolvaliduntil, 'infinity') > now() AS can_log_in
    FROM jsonb_each(people) LEFT JOIN pg_roles ON rolname = key WHERE (value ->> 'until')::timestamptz > now()
  )
  SELECT findings || array_agg(DISTINCT finding ORDER BY finding) INTO findings FROM (
    -- 3. Whoever can log in and is in a group needs a grant for it.
    -- A session that did SET ROLE outlives the membership, and no later check could tell. So the remedy ends it.
    SELECT format('%I is in %I without a grant. To remove it: %s; %s;', rolname, group_name, remedy,
                  CASE WHEN remedy LIKE format('%% GRANTED BY %I', session_user) AND borrow_rights ->> rolname <> ''
                       THEN format('BEGIN; %s%s; ROLLBACK', borrow_rights ->> rolname, format(end_sessions, rolname))
                       ELSE format(end_sessions, rolname) END) AS finding
    FROM membership JOIN pg_roles ON oid = member
    WHERE expected -> 'groups' ? group_name AND rolcanlogin AND NOT rolsuper AND NOT ignored ? rolname
      AND (people -> rolname -> 'groups' ? group_name) IS NOT TRUE
    UNION ALL
    SELECT format('Only a superuser can switch %1$I off, so have one run: ALTER ROLE %1$I NOLOGIN NOREPLICATION NOSUPERUSER;',
                  rolname)
    FROM pg_roles WHERE (people -> rolname ->> 'until')::timestamptz <= now() AND NOT ignored ? rolname
      AND rolcanlogin AND (rolsuper OR (rolreplication AND NOT has_set_option))
    UNION ALL
    -- 4. Whoever has a grant must be able to use it.
    SELECT format('%I %s', key, value) FROM jsonb_each_text(expected -> 'problems')
    UNION ALL
    SELECT format('%I has a grant, but cannot log in', name) FROM granted WHERE can_log_in IS NOT TRUE
    UNION ALL
    SELECT format('%I has a grant, but is not in %I', pg_get_userbyid(oid), group_name) FROM (
      SELECT oid, jsonb_array_elements_text(groups)::name AS group_name FROM granted WHERE can_log_in
      EXCEPT SELECT member, group_name FROM membership) lacking
  ) all_findings;

  RAISE NOTICE E'This check cannot see:\n'
    '  - Sessions on any other server. A leaver can go on reading on a replica, after SET ROLE, until you run this there '
    'too (replication connections to this server: %).\n'
    '  - A session that did SET ROLE to a group, of someone who has lost that group but keeps another.\n'
    '  - The group of a list that was taken out of lists.\n'
    '  - Whether a role has a password.', (SELECT count(*) FROM pg_stat_replication);
  IF findings IS NOT NULL THEN
    RAISE E'The database does not match the access lists:\n%', array_to_string(findings, E'\n');
  END IF;
  RAISE NOTICE 'The database matches the access lists, on this server. Sessions on a replica need a check of their own.';
END
$check$;
