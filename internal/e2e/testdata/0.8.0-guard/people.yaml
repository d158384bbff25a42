departments: [Ops, Sales]
users:
  - { login: ann, department: Ops }
  - { login: bob, department: Ops }
  - { login: cat, department: Sales }
  - { login: dan, department: Sales }
