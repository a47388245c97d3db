# A link whose variable is the value that the schema describes.
$schema: http://json-schema.org/draft-04/hyper-schema
title: Year
type: integer
minimum: 1900
links:
  - { title: Events, href: "/years/{$}/events", rel: empty }
