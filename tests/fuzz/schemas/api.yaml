# The types of the targets `events`, `requests`, `responses` and `textual`.
openapi: 3.0.3
servers: [{ url: 'https://api.example.com/v1' }]
paths:
  /events:
    get:
      operationId: getEvents
      responses:
        200:
          description: Events.
          content:
            text/event-stream:
              schema: { type: object, properties: { event: { type: string }, data: { not: { type: boolean } } } }
  /a/{simple}/{label}/{matrix}/z:
    get:
      operationId: inUrl
      parameters:
        - { name: simple, in: path, required: true, schema: { type: string } }
        - { name: label, in: path, required: true, style: label, schema: { type: string } }
        - { name: matrix, in: path, required: true, style: matrix, explode: true, schema: { $ref: '#/components/schemas/Map' } }
        - { name: list, in: query, schema: { $ref: '#/components/schemas/List' } }
        - { name: pipes, in: query, style: pipeDelimited, explode: false, schema: { $ref: '#/components/schemas/List' } }
        - { name: deep, in: query, style: deepObject, schema: { $ref: '#/components/schemas/Map' } }
        - { name: reserved, in: query, allowReserved: true, schema: { type: string } }
        - { name: json, in: query, content: { application/json: { schema: { $ref: '#/components/schemas/Map' } } } }
  /headers:
    get:
      operationId: inHeaders
      parameters:
        - { name: X-Text, in: header, schema: { type: string } }
        - { name: crumbs, in: cookie, schema: { $ref: '#/components/schemas/List' } }
  /form:
    post:
      operationId: inForm
      requestBody:
        required: true
        content: { application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/Map' } } }
  /parts:
    post:
      operationId: inParts
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [file]
              properties: { file: { type: string, format: binary } }
              additionalProperties: { type: string }
  /pages:
    get:
      operationId: getPages
      responses:
        2XX: { content: { application/json: { schema: { $ref: '#/components/schemas/List' } } } }
        '404': { content: { application/json: { schema: { $ref: '#/components/schemas/Search' } } } }
        5XX: { content: { text/plain: {} } }
  /list:
    post:
      operationId: getList
      requestBody: { content: { application/json: { schema: { properties: { after: { type: string } } } } } }
      responses:
        200:
          headers:
            Ids: { schema: { type: array, items: { type: integer } } }
            Terms: { explode: true, schema: { $ref: '#/components/schemas/Search' } }
            Pairs: { schema: { $ref: '#/components/schemas/Map' } }
          content:
            application/json:
              schema: { properties: { data: { type: array }, next: {}, has_more: { type: boolean } } }
components:
  schemas:
    List: { type: array, items: { type: string } }
    Map: { type: object, additionalProperties: { type: string } }
    Search:
      type: object
      properties:
        q: { type: string }
        n: { type: integer, minimum: -5, maximum: 100 }
        ratio: { type: number, nullable: true }
        isOn: { type: boolean }
        day: { type: string, format: date }
        ids: { type: array, items: { type: integer }, uniqueItems: true }
        any: { oneOf: [{ type: integer }, { type: boolean }, { type: string, maxLength: 3 }] }
        next: { $ref: '#/components/schemas/Search' }
        shape:
          oneOf:
            - { required: [kind], properties: { kind: { enum: [a] }, size: { type: integer } } }
            - { required: [kind], properties: { kind: { enum: [b] }, size: { type: string } } }
