openapi: 3.0.3
info: { title: Depot, version: '1' }
servers:
  - url: https://{zone}.example.com/v1
    variables: { zone: { default: eu, enum: [eu, us] } }
paths:
  /parcels:
    get:
      tags: [parcels]
      operationId: parcels/list
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 100 } }
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
      responses:
        '200':
          description: A page.
          content:
            application/json: { schema: { type: array, items: { $ref: '#/components/schemas/Parcel' } } }
    post:
      tags: [parcels]
      operationId: addParcel
      requestBody:
        required: true
        content: { application/json: { schema: { $ref: '#/components/schemas/Parcel' } } }
      responses:
        '201':
          description: Stored.
          content: { application/json: { schema: { $ref: '#/components/schemas/Parcel' } } }
        '202': { description: Queued., content: { text/plain: {} } }
        '409':
          description: Stored before.
          content: { application/json: { schema: { $ref: '#/components/schemas/Parcel' } } }
        5XX: { description: Failed., content: { text/plain: {} } }
  /parcels/{id}/label:
    put:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer, format: int32 } }
        - { name: id, in: header, schema: { type: string } }
        - { name: desk, in: cookie, schema: { type: string } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [scan]
              properties: { scan: { type: string, format: binary } }
      responses: { '204': { description: Done. } }
components:
  schemas:
    Parcel:
      type: object
      required: [id, to]
      properties:
        id: { type: integer, format: int32, readOnly: true }
        to: { type: string, nullable: true }
        seal: { type: string, format: byte }
    Vehicle:
      type: object
      required: [kind]
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind, mapping: { van: Van } }
    Van:
      allOf: [{ $ref: '#/components/schemas/Vehicle' }, { properties: { doors: { type: integer } } }]
