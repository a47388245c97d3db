openapi: 3.1.0
info: { title: Pet clinic, version: "1.0" }
servers:
  - url: https://clinic.example.com/v1
paths:
  /pets:
    get:
      tags: [pets]
      operationId: listPets
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100 } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
      responses:
        "200":
          description: The pets.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Pet" } }
  /pets/{id}/scans:
    post:
      tags: [pets]
      operationId: addScans
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [scans]
              properties:
                scans: { type: array, items: { contentMediaType: image/png } }
      responses:
        "204": { description: Stored. }
        "409":
          description: They are another pet's.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Pet" }
        5XX:
          description: What went wrong.
          content:
            text/plain: {}
  /pets/{id}/record:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer } }
    get:
      tags: [pets]
      operationId: getRecord
      responses:
        "200":
          description: What is known of the pet.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Pet" }
            application/pdf: {}
    patch:
      tags: [pets]
      operationId: updateRecord
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Pet" }
          application/merge-patch+json:
            schema: { $ref: "#/components/schemas/Pet" }
          text/csv: {}
      responses:
        "303": { description: Where the new record is. }
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string }
