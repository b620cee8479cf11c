a: &a {b: [1, "x\u00e9", ~]}
c:
  <<: [*a]
  d: !!str |
    text
