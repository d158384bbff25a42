users:
  - { login: ann, email: ann@blue.test, fields: { TEAM: blue, UNTIL: "" } }
  - { login: bob, email: bob@red.test, fields: { TEAM: red } }
  - { login: cat, email: cat@red.test, fields: { TEAM: red } }
