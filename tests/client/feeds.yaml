# Heroku-style links that stream.
$schema: http://json-schema.org/draft-04/hyper-schema
title: Feeds
type: [object]
links:
  - title: Readings
    href: /readings
    mediaType: application/x-ndjson
    targetSchema:
      type: [array]
      items: { type: [object], required: [level], properties: { level: { type: [integer] } } }
  - { title: Log, href: /log, mediaType: text/event-stream }
