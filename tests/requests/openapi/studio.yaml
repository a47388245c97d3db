# Responses that come in several media types, or under several statuses.
openapi: 3.1.0
info: { title: Studio, version: "1" }
servers:
  - url: "{site}/api/{stage}"
    variables: { site: { default: "https://studio.example/" }, stage: { default: /live } }
paths:
  /jingle:
    get:
      operationId: playJingle
      responses:
        200:
          description: The sound, or events if it is streamed.
          content:
            text/event-stream: { schema: { type: object } }
            audio/ogg: {}
  /badge:
    get:
      operationId: issueBadge
      responses:
        200:
          description: A signed token.
          content:
            application/json: { schema: { type: string, contentMediaType: application/jose } }
  /poster:
    get:
      operationId: printPoster
      responses:
        200:
          description: A picture.
          content:
            "*/*": { schema: { type: string } }
            image/png: { schema: { type: string, format: binary } }
  /rota:
    get:
      operationId: exportRota
      responses:
        200:
          description: Whichever is asked for.
          content: { application/pdf: {}, text/csv: {} }
  /ticker:
    get:
      operationId: watchTicker
      responses:
        200:
          description: Neither is binary.
          content: { text/event-stream: {}, application/x-ndjson: {} }
  /slogan:
    get:
      operationId: readSlogan
      responses:
        200: { description: Text., content: { text/plain: {} } }
        default: { description: Text., content: { text/plain: {} } }
  /call-sign:
    get:
      operationId: readCallSign
      responses:
        200:
          description: One string, in two forms.
          content:
            application/json: { schema: { type: string, maxLength: 8 } }
            text/*: { schema: { type: string } }
  /serial:
    get:
      operationId: readSerial
      responses:
        200: { description: Anything., content: { "*/*": { schema: { type: string } } } }
  /shows:
    get:
      tags: [shows]
      operationId: listShows
      responses:
        200:
          description: The shows.
          content:
            application/json: { schema: &shows { type: array, items: { $ref: "#/components/schemas/Show" } } }
            text/plain: { schema: *shows }
            application/xml: { schema: *shows }
        default:
          description: A fault, or a proxy's page.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Fault" } }
            text/html: { schema: { type: string } }
    post:
      tags: [shows]
      operationId: bookShow
      responses:
        201: { description: Booked. }
        400: { $ref: "#/components/responses/Fault" }
        404: { description: No such studio. }
        409: { description: Taken., content: { application/zip: {} } }
        5XX: { description: Off air., content: { text/plain: {} } }
    put:
      operationId: moveShow
      responses:
        204: { description: Moved. }
        301: { $ref: "#/components/responses/Fault" }
        302: { $ref: "#/components/responses/Fault" }
        303: { $ref: "#/components/responses/Fault" }
        400: { $ref: "#/components/responses/Fault" }
        410: { description: Gone. }
        4XX: { $ref: "#/components/responses/Fault" }
        5XX: { $ref: "#/components/responses/Fault" }
components:
  responses:
    Fault:
      description: A fault.
      content: { application/json: { schema: { $ref: "#/components/schemas/Fault" } } }
  schemas:
    Show: { type: object, required: [title], properties: { title: { type: string } } }
    Fault: { type: object, required: [reason], properties: { reason: { type: string } } }
