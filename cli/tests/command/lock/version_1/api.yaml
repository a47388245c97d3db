openapi: 3.1.0
info: { title: Mail, version: "1" }
paths:
  /boxes/{box}/mail:
    get:
      operationId: listMail
      tags: [mail]
      parameters:
        - { name: box, in: path, required: true, schema: { type: string, minLength: 1 } }
        - { name: order, in: query, schema: { enum: [newest, oldest] } }
      responses:
        "200":
          description: The mail.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/message" } }
        "202":
          description: Not yet.
          content:
            application/json:
              schema: { type: object, properties: { wait: { type: integer } } }
        "404":
          description: No such box.
          content:
            application/json:
              schema: { type: object, properties: { reason: { type: string } } }
components:
  schemas:
    message:
      type: object
      required: [version, from]
      properties:
        version: { const: 2 }
        from: { type: string }
        seen: { type: [boolean, "null"], default: false }
        reply: { $ref: "#/components/schemas/message" }
        stamp: { type: array, prefixItems: [{ type: string }, { type: number }], minItems: 2, items: false }
        body:
          anyOf:
            - { type: string }
            - { type: object, required: [pages], properties: { pages: { type: integer } } }
            - { type: object, title: Link, required: [url], properties: { url: { type: string } } }
            - { $ref: "#/components/schemas/parts" }
      patternProperties:
        "^x-": { type: string }
    parts:
      type: array
      items:
        oneOf:
          - { type: object, required: [is], properties: { is: { const: text } } }
          - { type: object, required: [is], properties: { is: { const: image } } }
