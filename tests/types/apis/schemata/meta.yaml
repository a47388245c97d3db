title: Ferry API
description: Routes, and the crossings on them.
links:
  - { rel: self, href: "https://ferry.example/v1" }
