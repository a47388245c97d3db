# Links whose templates use the operators of RFC 6570, and whose responses are not JSON.
$schema: http://json-schema.org/draft-04/hyper-schema
title: Archive
type: [object]
properties:
  weight: { type: [number] }
  tags: { type: [array], items: { type: [string] } }
  filter: { type: [object], additionalProperties: { type: [integer] } }
links:
  - { title: Weighed, href: "/weights/{weight}{?weight}" }
  - { title: Open, href: "/docs/{+name}" }
  - { title: Tagged, href: "/docs{?tags,filter}" }
  - { title: Exploded, href: "/docs{?tags*}&v=1{&filter*}" }
  - { title: Nested, href: "{/tags*}index{.format}" }
  - { title: Sharded, href: "/{hash:2}/{hash}{;weight,tags}?in={a,b}{#part}" }
  - { title: Probe, href: /docs, method: HEAD, targetSchema: { type: [object] } }
  - { title: Readme, href: /readme, mediaType: text/markdown; charset=UTF-8 }
  - { title: Legacy, href: /legacy, mediaType: text/plain; charset=iso-8859-1 }
  - { title: Logo, href: /logo, mediaType: image/png }
  - { title: Index, href: /index, mediaType: application/vnd.archive+json }
