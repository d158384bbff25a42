now: 2026-06-01
departments:
  - { name: Acme }
  - { name: Engineering, parent: Acme, manager: ann }
  - { name: Sales, parent: Acme }
groups: [Contractors]
courses: [Security Basics, Incident Response]
users:
  - &ann
    login: ann
    email: ann@example.com
    department: Engineering
    passed: { Security Basics: 2026-01-10 }
    certificates: { Incident Response: { issued: 2026-01-10, expires: 2027-01-10 } }

  # Each of these is like Ann, but for one thing.
  - { <<: *ann, login: seller, email: seller@example.com, department: Sales }
  - { <<: *ann, login: contractor, email: contractor@example.com, groups: [Contractors] }
  - { <<: *ann, login: leaver, email: leaver@example.com, status: employment_ended }
  - { <<: *ann, login: untrained, email: untrained@example.com, passed: {} }
  - { <<: *ann, login: overdue, email: overdue@example.com, passed: { Security Basics: 2025-05-01 } }
  - <<: *ann
    login: lapsed
    email: lapsed@example.com
    certificates: { Incident Response: { issued: 2025-01-10, expires: 2026-01-10 } }
