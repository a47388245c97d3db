# An API that takes and gives files.
openapi: 3.1.0
info: { title: Studio, version: "1" }
servers: [{ url: "https://studio.example" }]
paths:
  /reel:
    put:
      operationId: putReel
      requestBody:
        required: true
        content: { application/octet-stream: {} }
      responses: &done
        204: { description: Done. }
  /still:
    put:
      operationId: putStill
      requestBody:
        required: true
        content: { image/*: {} }
      responses: *done
  /takes:
    post:
      operationId: addTakes
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [takes, title]
              properties:
                takes: { type: array, items: { type: string, format: binary } }
                title: { type: string }
              # Leaves a rule that looks at the files.
              not: { required: [title], properties: { title: { const: "" }, takes: { items: { type: string } } } }
      responses: *done
  /slate:
    post:
      operationId: addSlate
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [slate]
              properties:
                slate: { type: string, format: binary }
              not: { properties: { slate: { minLength: 4 } } }
      responses: *done
  /bundle:
    post:
      operationId: addBundle
      requestBody:
        required: true
        content: { "multipart/mixed; boundary=cut": { schema: { type: string, format: binary } } }
      responses: *done
