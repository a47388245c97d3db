openapi: 3.0.3
info: { title: Club, version: "1" }
paths:
  /members:
    post:
      operationId: join
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Member" } }
      responses:
        "201":
          description: The new member.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Member" } }
  /teams:
    post:
      operationId: found
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [team]
              properties:
                team: { $ref: "#/components/schemas/Team" }
                note: { $ref: "#/components/schemas/Note" }
                kit: { $ref: "#/components/schemas/Kit" }
                login: { $ref: "#/components/schemas/Login" }
      responses:
        "204": { description: Done. }
components:
  schemas:
    Id: { type: integer, readOnly: true }
    Record:
      type: object
      properties:
        id: { $ref: "#/components/schemas/Id" }
        changed: { type: string, readOnly: true }
    Member:
      allOf:
        - $ref: "#/components/schemas/Record"
        - type: object
          required: [id, name, password]
          properties:
            name: { type: string }
            level: { type: string, enum: [junior, senior] }
            password: { type: string, writeOnly: true }
            sponsor: { $ref: "#/components/schemas/Member", nullable: true }
    Team:
      type: object
      required: [members]
      properties:
        members: { type: array, items: { $ref: "#/components/schemas/Member" } }
    # It has the name that the twin of `Team` would get.
    TeamInput: { type: string, enum: [keyboard, mouse] }
    # It needs no twin: a request can leave out both properties.
    Note:
      type: object
      properties:
        text: { type: string }
        author: { $ref: "#/components/schemas/Member", readOnly: true }
    Kit:
      type: object
      required: [id, sort]
      discriminator: { propertyName: sort }
      properties:
        id: { $ref: "#/components/schemas/Id" }
        sort: { type: string, readOnly: true }
    Shirt:
      allOf:
        - $ref: "#/components/schemas/Kit"
        - { type: object, required: [size], properties: { size: { type: integer } } }
    Login:
      type: object
      properties:
        pin: { type: string, writeOnly: true }
        token: { type: string, writeOnly: true }
      oneOf: [{ required: [pin] }, { required: [token] }]
