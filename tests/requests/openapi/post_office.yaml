openapi: 3.2.0
info: {title: Post office, version: '1'}
components:
  schemas:
    Seal: {type: string, contentMediaType: application/jose}
x-fields:
  claim:
    reason: {type: string}
    photo: {type: string, format: binary}
paths:
  /parcels:
    get:
      operationId: findParcels
      parameters:
        - name: filter
          in: querystring
          content:
            application/x-www-form-urlencoded:
              schema: {type: object}
              encoding:
                codes: {explode: false}
                size: {style: deepObject}
                town: {contentType: application/json}
    additionalOperations:
      reRoute: {operationId: reroute}
      REROUTE: {operationId: rerouteAll}
  /letters:
    post:
      operationId: sendLetter
      requestBody:
        required: true
        content:
          'multipart/related; boundary=theirs; type="text/x;y"; start=a':
            schema: {type: object, properties: {text: {type: string}}}
    put:
      operationId: replaceLetter
      requestBody: {required: true, content: {'application/*+json; v=2; q=0.5': {schema: {type: integer}}}}
    patch:
      operationId: amendLetter
      requestBody: {required: true, content: {'text/*; charset=utf-8': {schema: {type: string}}}}
  /stamps:
    post:
      operationId: addStamp
      requestBody: {required: true, content: {multipart/form-data: {schema: {type: string, format: binary}}}}
    put:
      operationId: replaceStamp
      requestBody:
        required: true
        content:
          multipart/form-data; boundary=edge:
            schema: {type: string, format: binary}
            encoding: {artwork: {contentType: 'image/*, image/svg+xml; note="a,b"'}}
  /sacks:
    post:
      operationId: addSack
      requestBody:
        required: true
        content:
          multipart/mixed:
            schema: {type: array}
            itemEncoding: {contentType: message/rfc822}
  /seals:
    post:
      operationId: addSeal
      parameters:
        - {name: old, in: query, content: &sealed {application/json: {schema: {$ref: '#/components/schemas/Seal'}}}}
      requestBody: {content: *sealed}
    put:
      operationId: importSeals
      requestBody: {required: true, content: {application/json: {schema: {type: string, format: binary}}}}
    patch:
      operationId: stampSeal
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              required: [quoted, plain, document]
              properties:
                quoted: {type: string, contentMediaType: application/jose}
                plain: {type: string, contentMediaType: application/jose}
                document: {type: string, contentMediaType: application/octet-stream}
            encoding:
              quoted: {contentType: application/json}
              document: {contentType: application/json}
  /claims:
    post:
      operationId: addClaim
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: {type: object, required: [reason, photo], properties: {$ref: '#/x-fields/claim'}}
