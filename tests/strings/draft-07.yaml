$schema: http://json-schema.org/draft-07/schema#
title: Account
type: object
properties:
  mail: { type: string, format: email }
  short_mail: { type: string, format: email, maxLength: 9 }
  level: { type: string, pattern: "^(?i)(low|high)$" }
  code: { type: string, pattern: '\A[[:alpha:]]\p{Digit}\z' }
  quoted: { type: string, pattern: "^(?P<mark>['/]).*(?P=mark)$" }
