openapi: 3.2.0
info: {title: Styles, version: '1'}
components:
  schemas:
    Color:
      oneOf:
        - type: string
        - {type: array, items: {type: string}}
        - {type: object, properties: {R: {type: integer}, G: {type: integer}, B: {type: integer}}}
paths:
  /matrix/{color}:
    get: {operationId: matrix, parameters: [{name: color, in: path, required: true, style: matrix, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /matrixExploded/{color}:
    get: {operationId: matrixExploded, parameters: [{name: color, in: path, required: true, style: matrix, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /label/{color}:
    get: {operationId: label, parameters: [{name: color, in: path, required: true, style: label, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /labelExploded/{color}:
    get: {operationId: labelExploded, parameters: [{name: color, in: path, required: true, style: label, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /simple/{color}:
    get: {operationId: simple, parameters: [{name: color, in: path, required: true, style: simple, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /simpleExploded/{color}:
    get: {operationId: simpleExploded, parameters: [{name: color, in: path, required: true, style: simple, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /form:
    get: {operationId: form, parameters: [{name: color, in: query, required: true, style: form, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /formExploded:
    get: {operationId: formExploded, parameters: [{name: color, in: query, required: true, style: form, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /header:
    get: {operationId: header, parameters: [{name: color, in: header, required: true, style: simple, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /headerExploded:
    get: {operationId: headerExploded, parameters: [{name: color, in: header, required: true, style: simple, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /cookie:
    get: {operationId: cookie, parameters: [{name: color, in: cookie, required: true, style: form, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /cookieExploded:
    get: {operationId: cookieExploded, parameters: [{name: color, in: cookie, required: true, style: form, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /rawCookie:
    get: {operationId: rawCookie, parameters: [{name: color, in: cookie, required: true, style: cookie, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /rawCookieExploded:
    get: {operationId: rawCookieExploded, parameters: [{name: color, in: cookie, required: true, style: cookie, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /space:
    get: {operationId: space, parameters: [{name: color, in: query, required: true, style: spaceDelimited, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /pipe:
    get: {operationId: pipe, parameters: [{name: color, in: query, required: true, style: pipeDelimited, explode: false, schema: {$ref: '#/components/schemas/Color'}}]}
  /deep:
    get: {operationId: deep, parameters: [{name: color, in: query, required: true, style: deepObject, explode: true, schema: {$ref: '#/components/schemas/Color'}}]}
  /reserved/{to}:
    get:
      operationId: reserved
      parameters:
        - {name: to, in: path, required: true, allowReserved: true, schema: {type: string}}
        - {name: via, in: query, allowReserved: true, schema: {type: string}}
  /content/{p}:
    get:
      operationId: content
      parameters:
        - {name: p, in: path, required: true, content: &json {application/json: {schema: {$ref: '#/components/schemas/Color'}}}}
        - {name: q, in: query, content: *json}
        - {name: h, in: header, content: *json}
        - {name: c, in: cookie, content: *json}
        - {name: t, in: cookie, content: {text/plain: {schema: {type: string}}}}
  /whole:
    query:
      operationId: wholeQuery
      parameters:
        - name: all
          in: querystring
          content: {application/x-www-form-urlencoded: {schema: {type: object}}}
    additionalOperations:
      PURGE: {operationId: purge}
