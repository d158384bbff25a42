now: 2026-12-20
departments: [{ name: Engineering, manager: ann }, Sales]
groups: [{ name: Managers, smart: true }]
users:
  - login: ann
    email: ann@example.com
    job_title: Head of Engineering
    department: Engineering
    groups: [Managers]
    last_login: 2026-12-18
    roles: [learner, { type: department_administrator, departments: [Engineering] }]
    manageable_departments: []
  - login: bob
    email: bob@example.com
    department: Sales
    fields: { CONTRACT_END: 2026-05-01 }
