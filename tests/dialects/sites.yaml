$schema: http://json-schema.org/draft-04/hyper-schema
definitions:
  site:
    type: [object]
    definitions:
      host: { type: [string], format: uri }
      tags: { type: [array], items: { type: [string] } }
    properties:
      host: { $ref: "#/definitions/site/definitions/host" }
    links:
      - { title: Info, method: GET, rel: self, href: "/sites/{host}" }
      - title: List
        method: GET
        rel: instances
        href: /sites
        schema:
          type: [object]
          properties:
            tags: { $ref: "#/definitions/site/definitions/tags" }
            "zones[]": { $ref: "#/definitions/site/definitions/tags" }
      - { title: Pick, method: GET, rel: instances, href: "/picked{?tags}" }
      - title: Create
        method: POST
        rel: create
        href: /sites
        encType: application/x-www-form-urlencoded
        schema: { type: [object] }
