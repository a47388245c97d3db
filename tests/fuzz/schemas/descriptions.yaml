# What the target `descriptions` mutates. Each is small, so that a run takes little time.
- openapi: 3.0.3
  servers: [{ url: 'https://{zone}.example.com', variables: { zone: { default: eu, enum: [eu] } } }]
  tags: [{ name: cars, description: Cars. }]
  paths:
    /cars/{id}:
      parameters: [{ name: id, in: path, required: true, style: matrix, schema: { type: integer } }]
      get:
        tags: [cars]
        operationId: cars/get
        parameters:
          - { name: f, in: query, style: deepObject, explode: true, schema: { type: object } }
          - { name: id, in: header, content: { application/json: { schema: { type: array } } } }
          - $ref: '#/components/parameters/p'
        responses:
          '200': { content: { text/plain: {} } }
          '201': { content: { application/json: { schema: { enum: [a], default: a } } } }
          4XX: { $ref: '#/components/responses/r' }
  components:
    parameters: { p: { name: c, in: cookie, deprecated: true, schema: { type: string, format: date } } }
    responses: { r: { description: No., content: { '*/*': { schema: { type: boolean }, example: 1 } } } }

- openapi: 3.1.0
  webhooks: { sold: { post: { requestBody: { $ref: '#/components/requestBodies/b' } } } }
  paths:
    /a:
      post:
        requestBody: { $ref: '#/components/requestBodies/b' }
        callbacks: { done: { '{$url}': { $ref: '#/paths/~1a' } } }
        responses: { default: { content: { image/png: {} } } }
  components:
    requestBodies:
      b:
        required: true
        content:
          application/x-www-form-urlencoded: { schema: { $ref: '#/components/schemas/A' } }
          multipart/form-data:
            schema: { properties: { scan: { contentMediaType: image/png }, a: { type: array, items: {} } } }
            encoding: { a: { contentType: text/csv }, scan: { style: form } }
    schemas:
      A:
        required: [id, pin]
        properties:
          id: { type: integer, format: int32, readOnly: true }
          pin: { type: [string, 'null'], writeOnly: true }
          next: { $ref: '#/components/schemas/A' }

- openapi: 3.0.0
  components:
    schemas:
      A:
        required: [kind]
        properties: { kind: { type: string } }
        discriminator: { propertyName: kind, mapping: { b: B, c: '#/components/schemas/C' } }
      B: { allOf: [{ $ref: '#/components/schemas/A' }, { properties: { kind: { enum: [b] } } }] }
      C: { allOf: [{ $ref: '#/components/schemas/A' }, { nullable: true }], x-discriminator-value: c }
      D:
        oneOf: [{ $ref: '#/components/schemas/B' }, { $ref: '#/components/schemas/C' }, { type: number }]
        discriminator: { propertyName: kind, defaultMapping: B }
        default: { kind: b }

- swagger: '2.0'
  host: example.com
  basePath: /v1
  schemes: [http]
  produces: [application/json]
  paths:
    /a/{x}.{y}:
      put:
        consumes: [multipart/form-data]
        parameters:
          - { name: x, in: path, type: array, items: { type: string }, collectionFormat: pipes }
          - { name: scan, in: formData, type: file, required: true }
        responses: { '200': { schema: { $ref: '#/definitions/A' } }, '204': {} }
      post: { parameters: [{ name: b, in: body, schema: { $ref: '#/definitions/A' } }] }
  definitions:
    A: { discriminator: kind, properties: { kind: { type: string, format: byte, x-nullable: true } } }
    B: { anyOf: [{ $ref: '#/definitions/A' }], additionalProperties: false }

- openapi: 3.2.0
  security: [{ key: [], token: [read] }, {}]
  paths:
    /talk:
      post:
        tags: [api]
        security: []
        requestBody:
          content:
            application/json: { schema: { properties: { stream: { type: boolean } } } }
            application/merge-patch+json: { schema: { $ref: '#/components/schemas/Word' } }
        responses:
          '200':
            headers: { Left: { schema: { type: array, items: { enum: [a] } } } }
            content:
              application/json: { schema: { $ref: '#/components/schemas/Word' } }
              application/pdf: {}
              text/event-stream:
                itemSchema:
                  properties: { event: { type: string }, data: { type: string } }
                  oneOf:
                    - properties: { event: { const: a }, data: { contentSchema: { $ref: '#/components/schemas/Word' } } }
                    - properties: { event: { const: error } }
          '303': { content: { application/jsonl: { schema: { type: array } } } }
  components:
    securitySchemes: { key: { type: apiKey, in: cookie, name: k }, token: { type: http, scheme: basic } }
    schemas: { Word: { properties: { id: { readOnly: true }, next: { $ref: '#/components/schemas/Word' } } } }

- openapi: 3.1.0
  paths:
    /a:
      parameters: [{ name: after, in: query, schema: { type: string } }, { name: skip, in: query, schema: {} }]
      get: { responses: { '200': { $ref: '#/components/responses/page' } } }
      put:
        x-schemacast-pagination: { items: /data, offset: skip, total: /last_id, first: 1 }
        responses: { '200': { $ref: '#/components/responses/page' } }
      post:
        x-speakeasy-pagination:
          { type: cursor, inputs: [{ name: after, type: cursor }], outputs: { nextCursor: "$['data'][-1].id" } }
        responses: { '200': { $ref: '#/components/responses/page' } }
      patch:
        x-fern-pagination: { cursor: $request.after, next_cursor: $response.last_id, results: $response.data }
        responses: { '200': { $ref: '#/components/responses/page' } }
      delete:
        x-ms-pageable: { nextLinkName: last_id, itemName: data }
        responses: { '200': { $ref: '#/components/responses/page' } }
  components:
    responses:
      page:
        content:
          application/json:
            schema:
              properties:
                data: { type: array, items: { properties: { id: { type: string } } } }
                last_id: { type: [string, 'null'] }
                has_more: { type: boolean }

- apiVersion: apiextensions.k8s.io/v1
  kind: CustomResourceDefinition
  spec:
    group: cars.example
    scope: Namespaced
    names: { kind: HTTPCar, plural: cars }
    versions:
      - name: v1
        schema:
          openAPIV3Schema:
            type: object
            required: [spec]
            properties:
              metadata: { type: object, properties: { name: { type: string, maxLength: 9 } } }
              spec:
                type: array
                x-kubernetes-list-type: map
                x-kubernetes-list-map-keys: [port]
                x-kubernetes-validations: [{ rule: size(self) > 0, message: Empty. }]
                items:
                  description: Port is a port.
                  properties:
                    port: { x-kubernetes-int-or-string: true, default: 1 }
                    pod: { x-kubernetes-embedded-resource: true, x-kubernetes-preserve-unknown-fields: true }

- kind: List
  apiVersion: v1
  items:
    - apiVersion: apiextensions.k8s.io/v1beta1
      kind: CustomResourceDefinition
      spec:
        group: vans.example
        version: v1
        names: { kind: Van }
        validation: { openAPIV3Schema: { properties: { wait: { type: string, format: duration, nullable: true } } } }
