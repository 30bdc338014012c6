# The conversation of RFC 5717, Appendix C: reserving a new entry by locking its parent first.
# Steps 5 to 7 are as corrected; see rfc5717/appendix-c-step-5 and rfc5717/appendix-c-steps-6-7 in ../errata.yaml.
# `protected` and `free` put to another session what the appendix says in prose.
module: example-users
namespaces: { usr: http://example.com/users }
given:
  - { path: "/usr:top/usr:users/usr:user[usr:name='fred']/usr:phone", value: "8327" }
# Created beside the example's users, so that `ncspec clean` can tell that they are ours.
marker: /usr:top/usr:users/usr:user[usr:name='ncspec-appendix-c']
creates:
  - /usr:top/usr:users/usr:user[usr:name='fred']
  - /usr:top/usr:users/usr:user[usr:name='Joe']
steps:
  - { do: read, path: "/usr:top/usr:users/usr:user[usr:name='fred']/usr:phone", value: "8327" }
  - { do: lock, name: users, select: /usr:top/usr:users, lockedNode: /usr:top/usr:users }
  - { do: protected, path: "/usr:top/usr:users/usr:user[usr:name='Joe']" }
  - { do: create, path: "/usr:top/usr:users/usr:user[usr:name='Joe']" }
  - do: lock
    name: joe
    select: /usr:top/usr:users/usr:user[usr:name="Joe"]
    lockedNode: /usr:top/usr:users/usr:user[usr:name="Joe"]
  - { do: unlock, name: users }
  - { do: free, path: "/usr:top/usr:users/usr:user[usr:name='fred']/usr:phone", value: "8328" }
  - { do: protected, path: "/usr:top/usr:users/usr:user[usr:name='Joe']/usr:phone", value: "1234" }
