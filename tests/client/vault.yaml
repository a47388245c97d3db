# An API whose responses have no body, or one without a type. It is served beside its description.
swagger: "2.0"
info: { title: Vault, version: "1" }
basePath: /vault/v2
paths:
  /backup:
    get:
      operationId: fetchBackup
      produces: [application/gzip]
      responses:
        200: { description: The backup. }
        423: { description: Why it is locked. }
    head:
      operationId: probeBackup
      responses:
        200: { description: There is one. }
  /label:
    get:
      operationId: readLabel
      produces: [text/plain]
      responses:
        200: { description: The label., schema: { type: string } }
  /count:
    get:
      operationId: countFiles
      produces: [application/json, application/xml]
      responses:
        200: { description: How many., schema: { type: integer } }
        default: { description: A code., schema: { type: integer } }
  /ledger:
    get:
      operationId: exportLedger
      produces: [application/zip, text/csv, application/xml, application/json]
      responses:
        200: { description: The ledger. }
        default: { description: A code., schema: { type: integer } }
