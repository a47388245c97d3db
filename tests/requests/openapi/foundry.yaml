swagger: '2.0'
info: {title: Foundry, version: '1'}
schemes: [http, https]
basePath: /casts
x-ms-parameterized-host:
  hostTemplate: '{plant}.{zone}'
  parameters:
    - {name: plant, in: path, type: string, enum: [east, west], default: west}
    - $ref: '#/parameters/zone'
parameters:
  zone: {name: zone, in: path, type: string, default: foundry.example}
x-lists:
  - &words {type: array, items: {type: string}}
paths:
  /grids/{at}:
    get:
      operationId: grid
      parameters:
        - {name: at, in: path, required: true, type: array, collectionFormat: ssv, items: *words}
        - {name: rows, in: query, type: array, collectionFormat: pipes, items: *words}
        - {name: each, in: query, type: array, collectionFormat: multi, items: *words}
        - {name: flat, in: query, type: array, items: *words}
        - name: cube
          in: query
          type: array
          items:
            type: array
            collectionFormat: tsv
            items: {type: array, collectionFormat: pipes, items: {type: integer}}
        - {name: cells, in: header, type: array, collectionFormat: pipes, items: *words}
  /moulds:
    parameters:
      - {name: rows, in: formData, required: true, type: array, collectionFormat: pipes, items: *words}
      - {name: each, in: formData, required: true, type: array, collectionFormat: multi, items: *words}
    post: {operationId: addMould, consumes: ['application/x-www-form-urlencoded; charset=utf-8']}
    put: {operationId: replaceMould, consumes: ['multipart/form-data; charset=utf-8']}
  /drawings:
    post:
      operationId: addDrawing
      consumes: [multipart/form-data]
      parameters: [{name: sheet, in: body, required: true, schema: {type: string, format: binary}}]
  /{owner}/ovens:
    get:
      operationId: ovens
      parameters:
        - {name: owner, in: path, required: true, type: string, x-ms-skip-url-encoding: true}
        - {name: after, in: query, type: string, x-ms-skip-url-encoding: true}
  /plans/{key=**}/size:
    get: {operationId: plan, parameters: [&key {name: key, in: path, required: true, type: string}]}
  /reserved/{+key}:
    get: {operationId: reserved, parameters: [*key]}
  /starred/{*key}:
    get: {operationId: starred, parameters: [*key]}
  /greedy/{key+}:
    get: {operationId: greedy, parameters: [{name: key+, in: path, required: true, type: string}]}
  /v2/{key=halls/*}:cool:
    post: {operationId: coolHall, parameters: [*key]}
  /v2/{key=halls/*/**/door}:
    get: {operationId: door, parameters: [*key]}
  /teams/{key}:
    get:
      operationId: team
      parameters: [{name: key, in: path, required: true, type: string, pattern: '^[a-z]+/[a-z]+$'}]
