departments: [Engineering, { name: Platform, parent: Engineering }, Sales]
groups: [On-call]
users:
  - &ann
    login: ann
    department: Engineering
    groups: [On-call]
    fields: { Employment: staff }
    last_login: 2026-05-28
    roles: [learner, { type: department_administrator, departments: [Engineering] }]

  - { login: newcomer, department: Platform, groups: [On-call] }

  # None of these may get an account.
  - { <<: *ann, login: seller, department: Sales }
  - { <<: *ann, login: resting, groups: [] }
  - { <<: *ann, login: leaver, status: employment_ended }
