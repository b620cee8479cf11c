a: "\ud83d\udea2\_"
b: 'it''s
  long'
