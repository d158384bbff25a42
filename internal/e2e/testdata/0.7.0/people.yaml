now: 2026-12-20
departments: [Engineering, Sales]
groups: [On-call, Contractors]
courses: [Basics]
users:
  - login: ann
    email: ann@example.com
    job_title: Head of Engineering
    department: Engineering
    groups: [On-call]
    passed: { Basics: 2026-01-10 }
  - login: bob
    email: bob@example.com
    first_name: Bob
    last_name: Stone
    department: Engineering
    groups: []
    passed: { Basics: 2026-01-10 }
