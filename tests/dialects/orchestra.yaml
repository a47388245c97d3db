openapi: 3.0.3
info: { title: Orchestra, version: "1" }
paths:
  /violas:
    post:
      operationId: addViola
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: "#/components/schemas/Viola" } } }
      responses: { "204": { description: Added. } }
components:
  schemas:
    Instrument:
      type: object
      additionalProperties: false
      required: [serial, family]
      discriminator: { propertyName: family }
      properties:
        serial: { type: integer, readOnly: true }
        family: { type: string }
        finish: { type: string, enum: [matt, gloss] }
    Bowed:
      allOf:
        - $ref: "#/components/schemas/Instrument"
        - type: object
          additionalProperties: false
          required: [strings]
          properties: { strings: { type: integer } }
    Viola:
      type: object
      additionalProperties: false
      allOf: [{ $ref: "#/components/schemas/Bowed" }]
      properties: { inches: { type: number } }
