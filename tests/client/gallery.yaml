openapi: 3.1.0
info: { title: Gallery, version: '1' }
servers: [{ url: 'https://gallery.example/v1' }]
paths:
  /catalog:
    get:
      operationId: catalog
      responses:
        200:
          description: The catalog.
          content:
            application/json: { schema: { $ref: '#/components/schemas/Painting' } }
            application/json; charset=utf-8: { schema: { $ref: '#/components/schemas/Painting' } }
            application/vnd.gallery+json; version=2:
              schema:
                type: object
                required: [titles]
                properties: { titles: { type: array, items: { type: string }, minItems: 1 } }
            application/pdf: {}
            text/csv: {}
            '*/*': {}
        202: { description: It is being printed. }
        404:
          description: There is none.
          content: { application/json: { schema: { $ref: '#/components/schemas/Painting' } } }
  /paintings:
    post:
      operationId: hang
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: '#/components/schemas/Painting' } }
          application/merge-patch+json: { schema: { $ref: '#/components/schemas/Painting' } }
          application/x-www-form-urlencoded:
            schema: { $ref: '#/components/schemas/Painting' }
            encoding: { tags: { style: form, explode: false } }
          multipart/form-data: { schema: { $ref: '#/components/schemas/Painting' } }
          application/json-patch+json:
            schema:
              type: array
              items: { type: object, required: [op], properties: { op: { enum: [add, remove] } } }
          application/xml: { schema: { $ref: '#/components/schemas/Painting' } }
          text/xml: { schema: { $ref: '#/components/schemas/Painting' } }
          image/png: {}
          image/jpeg: {}
      responses:
        200:
          description: The receipt.
          content: { text/plain: {}, application/pdf: {} }
  /guests:
    post:
      operationId: sign
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, properties: {}, additionalProperties: false }
          text/csv: {}
      responses: { 200: { description: The receipt., content: { text/plain: {} } } }
  /visits:
    post:
      operationId: enter
      responses:
        303: { description: Inside., headers: { Location: { schema: { type: string } } } }
  /search:
    get:
      operationId: search
      responses:
        200: { description: Nothing fits. }
        302:
          description: The best fit.
          content: { application/json: { schema: { $ref: '#/components/schemas/Painting' } } }
components:
  schemas:
    Painting:
      type: object
      required: [title]
      properties:
        title: { type: string }
        tags: { type: array, items: { type: string } }
