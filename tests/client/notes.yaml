# A small API, with a link for each method that the client treats differently.
$schema: http://json-schema.org/draft-04/hyper-schema
title: Notes
type: [object]
links:
  - { rel: self, href: "https://notes.example/v1" }
definitions:
  note:
    type: [object]
    required: [text]
    properties:
      text: { type: [string], minLength: 1 }
    links:
      - { title: List, href: "/notes{?tag}", rel: instances }
      - { title: Info, href: "/notes/{name}", http_header: { Cookie: a=b, X-Session: s } }
      - { title: Pin, href: /pin, method: POST, rel: empty }
      - title: Create
        href: /notes
        method: POST
        schema: { $ref: "#/definitions/note" }
      - title: Replace
        href: /note
        method: PUT
        schema: { $ref: "#/definitions/note" }
