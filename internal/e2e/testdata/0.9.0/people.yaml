now: 2027-01-02
departments: [{ name: Engineering, manager: ann }]
courses: [Basics]
users:
  - { login: ann, email: ann@example.com, job_title: Head of Engineering, department: Engineering, passed: { Basics: 2026-12-01 } }
  - { login: bob, email: bob@example.com, department: Engineering, enrolled: { Basics: 2027-01-01 } }
