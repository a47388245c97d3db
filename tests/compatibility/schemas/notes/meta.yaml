id: notes
title: Notes API
links:
  - { rel: self, href: "https://notes.example.com" }
