now: 2026-12-20
courses: [Basics]
users:
  - login: ann
    email: ann@example.com
    job_title: Head of Engineering
    fields: { UNTIL: 3 Apr 2030, Employment: contractor }
    enrolled: { Basics: 2026-12-11 }
  - login: bob
    email: bob@example.com
    fields: { Employment: staff }
    passed: { Basics: 2026-01-10 }
  - login: cy
    email: cy@example.com
