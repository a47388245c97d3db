$schema: http://json-schema.org/draft-07/schema#
title: Contact
anyOf:
  - { title: Person, type: object, required: [name], properties: { name: { type: string } } }
  - { title: Firm, type: object, required: [vat], properties: { name: { type: string }, vat: { type: string } } }
