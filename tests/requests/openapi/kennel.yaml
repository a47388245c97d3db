openapi: 3.0.3
info: {title: Kennel, version: '1'}
servers:
  - url: https://{region}.kennel.example:{port}/v1/
    description: Live
    variables:
      region: {default: eu, enum: [eu, us]}
      port: {default: 8443}
  - url: /v1
paths:
  /pets:
    get:
      tags: [pets]
      operationId: listPets
      parameters:
        - $ref: 'shared.yaml#/parameters/limit'
        - {name: tags, in: query, schema: {type: array, items: {type: string}}}
        - {name: sort, in: query, schema: {type: string, enum: [name, age]}}
      responses:
        200: {description: All., content: {application/json: {schema: {type: array, items: {$ref: '#/components/schemas/Pet'}}}}}
        default: {$ref: 'shared.yaml#/responses/problem'}
    post:
      tags: [pets, intake]
      operationId: pets/admit
      requestBody:
        required: true
        content:
          application/xml: {schema: {$ref: '#/components/schemas/Pet'}}
          application/json: {schema: {$ref: '#/components/schemas/Pet'}}
          multipart/form-data:
            schema:
              allOf: [{$ref: '#/components/schemas/Pet'}, {properties: {photo: {type: string, format: binary}}}]
      responses:
        2XX: {description: Admitted., content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}
        202: {description: Waiting., content: {application/json: {schema: {type: object, required: [place], properties: {place: {type: integer}}}}}}
        204: {description: Known already.}
        400: {description: Invalid., content: {text/plain: {}}}
        404: {description: No kennel.}
        4XX: {$ref: 'shared.yaml#/responses/problem'}
      callbacks:
        admitted:
          '{$request.query.url}':
            post: {requestBody: {content: {application/json: {schema: {type: object, required: [cage], properties: {cage: {type: integer}}}}}}}
  /pets/{name}:
    parameters:
      - {name: name, in: path, required: true, schema: {type: string}}
      - {name: X-Keeper, in: header, schema: {type: string}}
    patch:
      tags: [pets]
      operationId: Pets_Update
      requestBody:
        content:
          application/merge-patch+json: {schema: {type: object, properties: {age: {type: integer, nullable: true}}}}
      responses:
        200: {description: Changed., content: {application/vnd.kennel+json: {schema: {$ref: '#/components/schemas/Pet'}}}}
        204: {description: Unchanged.}
    get:
      servers: [{url: 'http://archive.kennel.example'}]
      parameters:
        - {name: x-keeper, in: header, required: true, schema: {type: integer}}
        - {name: name, in: query, required: true, schema: {type: boolean}}
        - {name: name, in: cookie, schema: {type: string}}
        - {name: Content-Length, in: header, required: true, schema: {type: integer}}
      responses:
        200: {description: Its card., content: {text/csv: {}, text/plain: {}}}
        204: {description: It has none.}
  /pets/{name}/photo: {$ref: 'shared.yaml#/paths/photo'}
  /visits:
    post:
      operationId: bookVisit
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                note: {type: string}
                days: {type: array, items: {type: integer}}
                pet: {$ref: '#/components/schemas/Pet'}
                hours: {type: array, items: {type: integer}}
                extras: {}
            encoding:
              hours: {style: form, explode: false}
              extras: {style: deepObject, explode: true}
    get:
      operationId: listVisits
      requestBody:
        content:
          application/x-www-form-urlencoded: {schema: {type: object, properties: {}, additionalProperties: false}}
    put:
      operationId: importVisits
      requestBody: {required: true, content: {text/csv: {schema: {type: string, minLength: 1}}}}
  /records:
    post:
      operationId: fileRecord
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [pet, scan]
              properties:
                pet: {$ref: '#/components/schemas/Pet'}
                note: {type: string}
                scan: {type: string, format: binary}
                pages: {type: array, items: {type: string, format: binary}}
                link: {type: object}
            encoding:
              scan: {contentType: 'image/png, image/jpeg'}
              link: {style: deepObject, explode: true}
x-webhooks:
  petLeft:
    post: {requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}}}
components:
  schemas:
    Pet: {type: object, required: [name], properties: {name: {type: string}, age: {type: integer}}}
