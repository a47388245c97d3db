openapi: 3.1.0
info: { title: Store, version: "1" }
paths:
  /file:
    get:
      operationId: download
      responses:
        "200": { description: The file., content: { application/octet-stream: {} } }
    put:
      operationId: upload
      requestBody: { required: true, content: { application/octet-stream: {} } }
      responses:
        "204": { description: Stored. }
    post:
      operationId: uploadForm
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [file]
              properties:
                file: { type: string, format: binary }
      responses:
        "204": { description: Stored. }
