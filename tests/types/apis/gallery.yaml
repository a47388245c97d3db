# Each feature of an operation once, so that the golden file stays short.
openapi: 3.0.3
info:
  title: Gallery API
  description: Works of art, and pictures of them.
  version: 2.1.0
servers:
  - url: https://{region}.gallery.example/{version}
    description: Production.
    variables:
      region: { default: eu, enum: [eu, us], description: Where the data is kept. }
      version: { default: v2 }
  - url: /sandbox
security:
  - token: []
tags:
  - { name: works, description: What the gallery owns. }
paths:
  /works:
    get:
      tags: [works]
      operationId: listWorks
      summary: Lists the works.
      description: The newest come first.
      parameters:
        - { name: limit, in: query, description: The size of a page., schema: { type: integer, default: 20 }, example: 5 }
        - { name: ids, in: query, style: pipeDelimited, explode: false, schema: { type: array, items: { type: integer } } }
        - { name: filter, in: query, style: deepObject, schema: { type: object, additionalProperties: { type: string } } }
        - { name: X-Trace, in: header, deprecated: true, schema: { type: string } }
        - { name: visit, in: cookie, schema: { type: string } }
      responses:
        200:
          description: A page of works.
          headers:
            X-Total: { description: The number of works., required: true, schema: { type: integer } }
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Work" } }
            text/csv:
              schema: { type: string }
        default: { $ref: "#/components/responses/Refused" }
    post:
      tags: [works]
      operationId: addWork
      security:
        - oauth: [write]
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Work" }
            example: { title: Dunes }
      responses:
        201:
          description: It was added.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Work" }
        202:
          description: It awaits review.
          content:
            text/plain:
              schema: { type: string }
        409: { $ref: "#/components/responses/Refused" }
        5XX:
          description: The gallery is closed.
          content:
            text/plain:
              schema: { type: string }
  /works/{id}/picture{sizes}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer, format: int32 } }
    put:
      tags: [works]
      operationId: setPicture
      servers:
        - url: https://uploads.gallery.example
      parameters:
        - { name: sizes, in: path, required: true, style: matrix, explode: true, schema: { type: array, items: { type: integer } } }
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [picture]
              properties:
                picture: { type: string, format: binary }
            encoding:
              picture: { contentType: image/png }
      responses:
        204: { description: It was stored. }
  /guestbook:
    post:
      deprecated: true
      security: []
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, additionalProperties: { type: string } }
      responses:
        204: { description: It was signed. }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    oauth:
      type: oauth2
      flows:
        clientCredentials: { tokenUrl: "https://gallery.example/token", scopes: { write: Adds works. } }
  responses:
    Refused:
      description: The request was refused.
      content:
        application/problem+json:
          schema: { $ref: "#/components/schemas/Problem" }
  schemas:
    Work:
      description: A work of art.
      type: object
      required: [id, title, price]
      properties:
        id: { type: integer, format: int32, readOnly: true }
        title: { type: string, example: Dunes }
        price: { type: integer, writeOnly: true }
        framed: { type: boolean, default: false, deprecated: true }
    Problem:
      oneOf:
        - $ref: "#/components/schemas/Duplicate"
        - $ref: "#/components/schemas/Denied"
      discriminator:
        propertyName: kind
        mapping: { duplicate: "#/components/schemas/Duplicate" }
    Duplicate:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        original: { type: integer, nullable: true }
    Denied:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
