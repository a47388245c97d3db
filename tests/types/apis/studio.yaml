openapi: 3.1.0
info: {title: Studio, version: "1"}
paths:
  /renders:
    post:
      operationId: render
      parameters:
        - name: exposure
          in: query
          description: |
            How much light reaches the [film], in *stops*.

            Each stop doubles it.
          schema: {type: number}
        - name: sizes
          in: query
          style: deepObject
          schema: {type: object, additionalProperties: {type: integer}}
      requestBody:
        content: {application/json: {schema: {type: object}}}
      responses: {"204": {description: Started.}}
components:
  schemas:
    Camera:
      type: object
      properties:
        lens:
          type: integer
          title: Focal length
          description: "In millimetres, as <b>marked</b>.\n\nNot the equivalent."
        iso: {type: integer, title: Film speed}
        flash: {type: boolean, title: Flash}
        macro: {type: string, description: "```\nzoom\n\nshoot\n```"}
