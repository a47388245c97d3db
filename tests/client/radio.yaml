# An operation for each way to describe a stream.
openapi: 3.2.0
info: { title: Radio, version: "1" }
servers: [{ url: "https://radio.example" }]
paths:
  /ask:
    post:
      operationId: ask
      requestBody:
        required: true
        content:
          application/json: { schema: { $ref: "#/components/schemas/Question" } }
      responses:
        200:
          description: The answer, whole or in pieces.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Answer" } }
            text/event-stream: { schema: { $ref: "#/components/schemas/Piece" } }
        429:
          description: Too many questions.
          content:
            application/json: { schema: { $ref: "#/components/schemas/Refusal" } }
  /dictate:
    post:
      operationId: dictate
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [sound]
              properties: { sound: { type: string, format: binary }, stream: { type: boolean } }
      responses:
        200:
          description: The words.
          content: { text/plain: {}, application/jsonl: {} }
  /songs:
    get:
      operationId: songs
      parameters:
        - { name: stream, in: query, schema: { type: boolean, default: true } }
      responses:
        200:
          description: What has been played.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Song" } }
            application/x-ndjson:
              schema: { type: array, items: { $ref: "#/components/schemas/Song" } }
            application/json-seq: { itemSchema: { $ref: "#/components/schemas/Song" } }
  /playing:
    get:
      operationId: playing
      responses:
        200:
          description: Each song as it starts.
          content:
            text/event-stream:
              itemSchema:
                required: [data]
                properties:
                  id: { type: string }
                  data:
                    type: string
                    contentMediaType: application/json
                    contentSchema: { $ref: "#/components/schemas/Song" }
  /lyrics:
    get:
      operationId: lyrics
      responses:
        200: { description: Lines of text., content: { text/event-stream: {} } }
  /show:
    get:
      operationId: show
      responses:
        200:
          description: Events whose schema has their name.
          content:
            text/event-stream: { schema: { $ref: "#/components/schemas/ShowEvent" } }
  /studio:
    get:
      operationId: studio
      responses:
        200:
          description: Events whose name tells what their data is.
          content:
            text/event-stream:
              itemSchema:
                type: object
                required: [event, data]
                properties: { event: { type: string }, data: { type: string } }
                oneOf:
                  - properties:
                      event: { const: song }
                      data:
                        contentMediaType: application/json
                        contentSchema: { $ref: "#/components/schemas/Song" }
                  - properties:
                      event: { const: message }
                      data: { maxLength: 5 }
                  - properties:
                      event: { const: volume }
                      data: { contentSchema: { type: object, properties: { level: { type: integer } } } }
components:
  schemas:
    Question:
      type: object
      allOf: [{ properties: { stream: { type: [boolean, "null"] } } }]
    Answer: { type: object, required: [text], properties: { text: { type: string } } }
    Piece: { type: object, properties: { delta: { type: string, minLength: 1 } } }
    Song: { type: object, required: [title], properties: { title: { type: string } } }
    Problem: { type: object, required: [message], properties: { message: { type: string } } }
    Refusal:
      type: object
      required: [error]
      properties: { error: { $ref: "#/components/schemas/Problem" } }
    ShowEvent:
      oneOf:
        - type: object
          required: [event, data]
          properties: { event: { const: song }, data: { $ref: "#/components/schemas/Song" } }
        - type: object
          required: [event, data]
          properties: { event: { const: error }, data: { $ref: "#/components/schemas/Problem" } }
