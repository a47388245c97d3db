openapi: 3.1.0
info:
  title: Animal shelter
  version: "1.0"
servers:
  - url: https://{town}.shelter.example.com/v1
    description: One town's shelter.
    variables:
      town: { default: leeds, enum: [leeds, york] }
security:
  - token: []
paths:
  /pets:
    get:
      operationId: listPets
      tags: [pets]
      summary: Lists the pets, a page at a time.
      parameters:
        - name: limit
          in: query
          description: How many pets a page has.
          schema: { type: integer, minimum: 1, maximum: 100 }
        - name: tags
          in: query
          description: Only pets that have all of these tags.
          schema: { type: array, items: { type: string } }
      responses:
        "200":
          description: One page. The `Link` header leads to the next.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Pet" } }
        4XX: { $ref: "#/components/responses/Refused" }
    post:
      operationId: admitPet
      tags: [pets]
      summary: Takes a pet in.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/NewPet" }
      responses:
        "201": { $ref: "#/components/responses/OnePet" }
        4XX: { $ref: "#/components/responses/Refused" }
  /pets/{id}:
    get:
      operationId: getPet
      tags: [pets]
      summary: Shows a pet.
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        "200": { $ref: "#/components/responses/OnePet" }
        4XX: { $ref: "#/components/responses/Refused" }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  responses:
    OnePet:
      description: The pet.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Pet" }
    Refused:
      description: Why the request was refused.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
  schemas:
    NewPet:
      description: An animal that arrives.
      type: object
      required: [name, tags]
      properties:
        name: { type: string, minLength: 1 }
        tags: { type: array, items: { type: string } }
    Pet:
      description: An animal in the shelter.
      allOf:
        - $ref: "#/components/schemas/NewPet"
        - type: object
          required: [id]
          properties:
            id: { type: integer }
    Problem:
      description: What is wrong with a request.
      type: object
      required: [title]
      properties:
        title: { type: string }
