departments:
  - { name: Acme, manager: olivia }
  - { name: Engineering, parent: Acme, manager: ann }
  - { name: Platform, parent: Engineering }
  - { name: Sales, parent: Acme, manager: leaver }
users:
  - { login: olivia, email: olivia@example.com, department: Acme, last_login: 2026-05-30, roles: [{ type: owner, title: Account Owner }] }
  - login: ann
    email: ann@example.com
    department: Engineering
    last_login: 2026-03-03
    roles: [{ type: custom, title: Auditor }]
  - { login: bruno, department: Platform, last_login: 2026-03-02, roles: [{ type: custom, title: Help desk }] }
  - { login: joiner, department: Sales, added: 2026-05-25 }
  - { login: leaver, department: Sales, last_login: 2025-01-01, status: inactive, roles: [administrator] }
