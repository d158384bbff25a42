now: 2026-06-01
departments:
  - { name: Engineering, manager: ann }
  - Sales
groups: [Contractors]
courses:
  - Security Basics
  - Security Basics (DE)
  - Security 2026
  - Incident Response
  - { title: On-call Track, courses: [Security Basics, Incident Response] }
users:
  - login: ann
    email: ann@example.com
    department: Engineering
    fields: { GITHUB: Ann-Lee }
    passed: { Security Basics: 2026-01-10, Incident Response: 2026-02-01 }
  - login: bruno
    email: bruno@example.com
    department: Engineering
    passed: { Security Basics (DE): 2025-06-20 }
  - login: chloe
    email: chloe@example.com
    department: Engineering
    passed: { Security Basics: 2025-01-10, Security 2026: 2026-05-01 }
  - { login: dmitri, email: dmitri@example.com, department: Engineering, added: 2026-05-28, groups: [Contractors] }
  - { login: kira, email: kira@example.com, department: Sales }
