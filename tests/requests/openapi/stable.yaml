swagger: '2.0'
info: {title: Stable, version: '1'}
host: stable.example
basePath: /api
schemes: [http, https]
produces: [application/xml, application/json]
paths:
  /horses/{ids}:
    get:
      operationId: findHorses
      parameters:
        - {name: ids, in: path, required: true, type: array, items: {type: integer}}
        - {name: s, in: query, type: array, items: {type: string}, collectionFormat: ssv}
        - {name: t, in: query, type: array, items: {type: string}, collectionFormat: tsv}
        - {name: m, in: query, type: array, items: {type: string}, collectionFormat: multi}
        - {name: p, in: header, type: array, items: {type: string}, collectionFormat: pipes}
        - {name: age, in: query, type: integer, minimum: 1}
      responses: {200: {description: Found., schema: {type: array, items: {$ref: '#/definitions/Horse'}}}}
  /horses:
    post:
      operationId: addHorse
      schemes: [http]
      parameters: [{name: horse, in: body, required: true, schema: {$ref: '#/definitions/Horse'}}]
      responses: {200: {description: Its papers., schema: {type: file}}}
    put:
      operationId: feed
      parameters:
        - {name: food, in: formData, required: true, type: string}
        - {name: hours, in: formData, type: array, items: {type: integer}}
    patch:
      operationId: addPapers
      parameters: [{name: papers, in: formData, required: true, type: file}]
definitions:
  Horse: {type: object, required: [name], properties: {name: {type: string}}}
