openapi: 3.0.3
info: { title: Library, version: "1" }
paths:
  /loans:
    post:
      operationId: lend
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [book, days]
              properties:
                book: { $ref: "#/components/schemas/Book" }
                days: { type: integer, minimum: 1, maximum: 28 }
      responses:
        "204": { description: The book is lent. }
components:
  schemas:
    Isbn: { type: string, pattern: "^[0-9]{13}$" }
    Book:
      type: object
      description: One edition of a work.
      required: [isbn]
      additionalProperties: false
      properties:
        isbn: { $ref: "#/components/schemas/Isbn" }
        addedAt: { type: string, format: date-time }
        subtitle: { type: string, nullable: true }
        ratings: { type: object, additionalProperties: { type: boolean } }
    Shelf:
      type: object
      properties:
        shelves: { type: array, items: { $ref: "#/components/schemas/Shelf" } }
    Lookup:
      oneOf:
        - type: object
          required: [isbn]
          properties: { isbn: { $ref: "#/components/schemas/Isbn" } }
        - type: object
          required: [author]
          properties: { author: { type: string } }
