# For `Api`: each kind of scheme, and names that its own methods or parameters could clash with.
openapi: 3.1.0
info: { title: Kiosk, version: "1" }
security:
  - token: []
paths:
  /papers:
    get:
      operationId: listPapers
      tags: [papers]
      summary: Lists the papers on sale.
      parameters:
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 50 } }
        - { name: type, in: query, schema: { enum: [daily, weekly] } }
        - { name: items, in: query, schema: { type: boolean } }
        - { name: with_items, in: query, schema: { type: boolean } }
        - { name: X-Shelf, in: header, schema: { type: string } }
        - { name: after, in: query, schema: { type: string } }
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema:
                type: object
                required: [data, has_more]
                properties:
                  data: { type: array, items: { $ref: "#/components/schemas/Paper" } }
                  has_more: { type: boolean }
  /papers/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: string, maxLength: 3 } }
    get:
      operationId: getPaper
      tags: [papers]
      parameters:
        - { name: issue, in: query, schema: { type: integer, minimum: 1 } }
      responses:
        "200":
          description: The paper.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Paper" } }
            application/pdf: {}
        "404":
          description: Why there is none.
          content: { application/json: { schema: { $ref: "#/components/schemas/Api" } } }
    delete:
      operationId: deletePaper
      tags: [papers]
      security:
        - { shopKey: [], till: [] }
        - { clerk: [] }
      responses:
        "204": { description: It is gone. }
  /headlines:
    get:
      operationId: watchHeadlines
      tags: [papers]
      responses:
        "200":
          description: Each paper as it comes in.
          content: { text/event-stream: { schema: { $ref: "#/components/schemas/Paper" } } }
  /hours:
    get:
      operationId: papers
      security: []
      responses:
        "204": { description: It is open. }
  /offers:
    get:
      operationId: new
      security: [{}, { visit: [] }]
      parameters:
        - { name: t, in: query, schema: { $ref: "#/components/schemas/T" } }
      responses:
        "204": { description: There are some. }
  /safe:
    get:
      operationId: openSafe
      security: [{ token: [], OAuth: [open], certificate: [] }]
      responses:
        "204": { description: It is open. }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    clerk: { type: http, scheme: basic }
    shopKey: { type: apiKey, in: header, name: X-Shop-Key }
    till: { type: apiKey, in: query, name: till }
    visit: { type: apiKey, in: cookie, name: visit }
    OAuth: { type: oauth2, flows: {} }
    certificate: { type: mutualTLS }
  schemas:
    Paper:
      type: object
      required: [id]
      properties:
        id: { type: string }
    Api:
      type: object
      required: [reason]
      properties:
        reason: { type: string }
    T: { enum: [small, large] }
