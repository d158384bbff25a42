now: 2026-12-20
courses: [Basics, Fire]
users:
  - login: ann
    email: ann@example.com
    job_title: Head of Engineering
    enrolled: { Basics: 2026-12-11, Fire: 2026-12-11 }
  - login: bob
    email: robert@example.com
    fields: { UNTIL: 31.12.2026 }
    passed: { Basics: 2026-01-10 }
    certificates: { Fire: { issued: 2026-01-10 } }
