openapi: 3.0.3
info: { title: Zoo, version: "1" }
paths: {}
components:
  schemas:
    Animal:
      type: object
      required: [species, name]
      properties:
        species: { type: string }
        name: { type: string }
      discriminator:
        propertyName: species
        mapping: { owl: Owl }
    Owl:
      allOf:
        - $ref: "#/components/schemas/Animal"
        - { required: [span], properties: { span: { type: integer, format: uint8 } } }
    Otter:
      allOf:
        - $ref: "#/components/schemas/Animal"
        - properties: { mate: { $ref: "#/components/schemas/Animal" } }
    ticket.day:
      type: object
      required: [sort, day]
      properties:
        sort: { type: string }
        day: { type: string, format: date }
    ticket.year:
      type: object
      properties:
        sort: { type: string }
        visits: { type: integer, format: int32, minimum: 1, maximum: 400 }
    Ticket:
      oneOf:
        - $ref: "#/components/schemas/ticket.day"
        - $ref: "#/components/schemas/ticket.year"
      discriminator:
        propertyName: sort
        mapping: { adult: ticket.day, child: ticket.day, year: ticket.year }
    Page«Animal»:
      type: object
      required: [items, ticket]
      properties:
        items: { type: array, items: { $ref: "#/components/schemas/Animal" } }
        ticket: { $ref: "#/components/schemas/Ticket", nullable: true }
        cursor: { type: string, format: byte, deprecated: true }
        gate:
          nullable: true
          properties: { north: { type: boolean }, south: { type: boolean } }
          anyOf: [{ required: [north] }, { required: [south] }]
        total: { type: integer, format: int64, nullable: true }
