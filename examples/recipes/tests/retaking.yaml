# A few days after people.yaml. Bruno has been enrolled again, and iSpring no longer lists his pass.
# The test's clean-up reads every recipe, so this has all that they name.
now: 2030-06-10
departments: [Engineering, Sales]
groups: [On-call]
courses: [Security Basics, Security Basics (DE), Handling Secrets, Incident Response, On-call Track]
users:
  - login: bruno
    email: bruno@example.com
    department: Engineering
    fields: { GITHUB: null, Employment: staff, LICENCE_EXPIRY: null, CONTRACT_END: null }
    roles: [administrator]
    enrolled: { Security Basics (DE): 2030-06-05 }
