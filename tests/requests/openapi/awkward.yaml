openapi: 3.1.0
info: {title: Awkward, version: '1'}
servers: [{url: 'https://awkward.example', description: "A \"quoted\"\nline */"}]
paths:
  /{self}/{type}/{self}.{a-b}:
    parameters:
      - {name: self, in: path, required: true, schema: {type: string}}
      - {name: type, in: path, required: true, schema: {type: [integer, 'null']}}
      - {name: a-b, in: path, required: true, schema: {const: x}}
    post:
      operationId: result
      tags: [std]
      parameters:
        - {name: body, in: query, schema: {}}
        - {name: value, in: query, schema: {type: 'null'}}
        - {name: 'ids[]', in: query, style: deepObject, schema: {type: array, items: {type: number}}}
        - {name: a_b, in: query, schema: {type: boolean}}
        - {name: A-B, in: query, schema: {type: boolean}}
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Tree'}}}}
      responses:
        200: {description: '[a] <b>', content: {application/json: {schema: {type: [string, 'null']}}}}
        299: {description: '', content: {application/json: {}}}
        400: {description: '', content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}}
        499: {description: '', content: {application/json: {schema: {$ref: '#/components/schemas/Error'}}}}
        4XX: {description: '', content: {text/html: {}}}
        5XX: {description: '', content: {text/html: {}}}
        default: {description: ''}
  /some: {get: {operationId: some}, put: {operationId: none, tags: [rt]}, post: {operationId: error, tags: [builder]}}
  /files:
    post:
      operationId: upload
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                raw: {description: Anything.}
                either: {oneOf: [{type: string, format: binary}, {type: integer}]}
                urlOrFile: {anyOf: [{type: string, format: uri}, {type: string, contentMediaType: image/png}]}
                maybe: {type: [string, 'null'], format: binary, default: ''}
                some: {type: array, minItems: 1, uniqueItems: true, items: {$ref: '#/components/schemas/Blob'}}
                about: {$ref: '#/components/schemas/File'}
      responses:
        200: {description: '', content: {application/json: {schema: {$ref: '#/components/schemas/File'}}}}
components:
  schemas:
    Blob: {type: string, format: binary, maxLength: 100}
    Error: {type: object, properties: {code: {type: number}}}
    File: {type: object, properties: {name: {type: string}, content: {$ref: '#/components/schemas/Blob'}}}
    Tree: {type: [object, 'null'], properties: {left: {$ref: '#/components/schemas/Tree'}}}
