now: 2030-06-01
departments:
  - { name: Engineering, manager: ann }
  - Sales
groups: [On-call]
courses:
  - Security Basics
  - Security Basics (DE)
  - Handling Secrets
  - Incident Response
  - { title: On-call Track, courses: [Security Basics, Incident Response] }
users:
  - login: ann
    email: ann@example.com
    department: Engineering
    fields: { GITHUB: Ann-Lee, Employment: staff, LICENCE_EXPIRY: 2031-03-31 }
    roles: [administrator]
    passed: { Security Basics: 2030-01-10, Incident Response: 2030-02-01, Handling Secrets: 2030-05-01 }
  - login: bruno
    email: bruno@example.com
    department: Engineering
    fields: { Employment: staff, LICENCE_EXPIRY: 2030-05-31 }
    roles: [administrator]
    passed: { Security Basics (DE): 2029-06-20 }
  - login: chloe
    email: chloe@example.com
    department: Engineering
    fields: { Employment: contractor, LICENCE_EXPIRY: 2031-03-31, CONTRACT_END: 01.09.2030 }
    passed: { Security Basics: 2029-01-10 }
  - { login: dmitri, email: dmitri@example.com, department: Engineering, added: 2030-05-28 }
  - login: kira
    email: kira@example.com
    department: Sales
    groups: [On-call]
    fields: { Employment: staff }
    passed: { Security Basics: 2030-01-10 }
  - login: noah
    email: noah@example.com
    department: Sales
    passed: { Security Basics: 2030-01-10, Incident Response: 2030-02-01 }
