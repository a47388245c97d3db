openapi: 3.1.0
info:
  title: Ask a vet
  version: "1.0"
servers:
  - url: https://vet.example.com/v1
paths:
  /questions:
    post:
      operationId: ask
      summary: Answers a question, whole or as it is written.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Question" }
      responses:
        "200":
          description: The answer.
          headers:
            X-Questions-Left:
              description: How many more questions may be asked today.
              schema: { type: integer }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Answer" }
            text/event-stream:
              schema: { $ref: "#/components/schemas/Chunk" }
components:
  schemas:
    Question:
      description: What an owner wants to know.
      type: object
      required: [text, stream]
      properties:
        text: { type: string }
        stream: { type: boolean }
    Answer:
      description: All that the vet says.
      type: object
      required: [text]
      properties:
        text: { type: string }
    Chunk:
      description: The next words of an answer.
      type: object
      required: [delta]
      properties:
        delta: { type: string }
