openapi: 3.1.0
info: { title: Harbour, version: "1" }
components:
  schemas:
    Berth:
      type: object
      required: [number, tenant]
      properties:
        number: { type: integer }
        tenant: { type: [string, "null"] }
        note: { type: [string, "null"] }
        anything: {}
        depth: { type: number, minimum: 0 }
        state: { type: string, enum: [free, taken] }
        cranes: { type: array, items: { $ref: '#/components/schemas/Crane' }, minItems: 1 }
        # Its type is inferred.
        lease: { properties: { until: { type: string, format: date } } }
        spare: { anyOf: [{ $ref: '#/components/schemas/Crane' }, { type: "null" }] }
        gauges: { type: object, additionalProperties: { type: integer } }
        ship: { $ref: '#/components/schemas/Ship' }
        load: { $ref: '#/components/schemas/Load' }
        fee: { $ref: '#/components/schemas/Fee' }
        pilot: { $ref: '#/components/schemas/Pilot' }
    Crane:
      allOf:
        - type: object
          properties: { maker: { type: string }, reach: { type: integer } }
        - required: [maker]
    Ship:
      oneOf: [{ $ref: '#/components/schemas/Tanker' }, { $ref: '#/components/schemas/Liner' }]
      discriminator: { propertyName: kind }
    Tanker:
      type: object
      required: [kind]
      properties: { kind: { const: tanker }, tanks: { type: integer } }
    Liner:
      type: object
      required: [kind, captain]
      properties:
        kind: { const: liner }
        captain: { type: [string, "null"] }
        cabins: { type: integer }
    Load:
      anyOf:
        - type: object
          required: [grade]
          properties: { grade: { type: [string, "null"] } }
        - type: object
          required: [boxes]
          properties:
            boxes: { type: integer }
            chilled: { type: boolean }
            inner: { $ref: '#/components/schemas/Load' }
    Fee:
      type: object
      properties: { daily: { type: integer }, yearly: { type: integer } }
      oneOf: [{ required: [daily] }, { required: [yearly] }]
    Pilot:
      type: object
      properties: { licensed: { type: boolean } }
      if: { required: [licensed], properties: { licensed: { const: true } } }
      then: { properties: { licence: { type: string } } }
    Knot:
      anyOf:
        - type: object
          required: [left]
          properties: { left: { type: integer }, next: { $ref: '#/components/schemas/Knot' } }
        - type: object
          required: [right]
          properties: { right: { type: integer }, next: { $ref: '#/components/schemas/Knot' } }
    Signal:
      oneOf:
        - { type: object, required: [cleared], properties: { cleared: {} } }
        - { type: object, required: [refused], properties: { refused: { type: object, properties: { code: { type: integer } } } } }
    Mooring:
      oneOf:
        - { type: object, additionalProperties: false, required: [buoy], properties: { buoy: { type: integer } } }
        - { type: object, additionalProperties: false, required: [quay], properties: { quay: { type: string } } }
    Skipper:
      anyOf: [{ $ref: '#/components/schemas/Master' }, { $ref: '#/components/schemas/Badge' }]
    Master:
      type: object
      required: [id]
      properties: { id: { type: integer }, name: { type: string }, radio: { type: string } }
    Badge: { type: object, required: [id], properties: { id: { type: integer } } }
    Tow:
      type: object
      required: [tug]
      properties:
        tug: { type: [string, "null"] }
        heavy: { type: boolean }
        escort: { type: [string, "null"] }
        miles: { type: integer }
        fuel: { type: [integer, "null"] }
      dependentRequired: { miles: [fuel] }
      if: { required: [heavy] }
      then: { required: [escort], properties: { tug: { type: string } } }
    Watch: { $ref: '#/components/schemas/Skipper', minProperties: 3 }
