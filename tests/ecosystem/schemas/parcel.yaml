$schema: http://json-schema.org/draft-07/schema#
title: Parcel
type: object
required: [zip, weight]
properties:
  zip: { type: string, pattern: '^[0-9]{5}$' }
  weight: { type: number, exclusiveMinimum: 0 }
  fragile: { type: boolean }
  sent: { type: string, format: date }
  note: { type: string }
