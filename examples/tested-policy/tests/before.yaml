now: 2026-05-01
departments: [Engineering]
groups: [Contractors]
courses: [Security Basics, Incident Response]
users:
  - &ann
    login: ann
    email: ann@example.com
    department: Engineering
    passed: { Security Basics: 2026-01-10 }
    certificates: { Incident Response: { expires: 2027-01-10 } }
  - { <<: *ann, login: seller, email: seller@example.com }
  - { <<: *ann, login: contractor, email: contractor@example.com }
  - { <<: *ann, login: leaver, email: leaver@example.com }
