parameters:
  limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 100}}
responses:
  problem:
    description: It failed.
    content:
      application/problem+json: {schema: {type: object, required: [title], properties: {title: {type: string}}}}
paths:
  photo:
    servers: [{url: 'https://photos.kennel.example'}]
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    put:
      operationId: putPhoto
      requestBody: {required: true, content: {image/*: {}}}
      responses: {200: {description: Cropped., content: {image/png: {schema: {type: string, format: binary}}}}}
