overlay: 1.1.0
info: { title: Two mistakes, version: 1.0.0 }
actions:
  - { target: $, update: { maxLength: many } }
  - { target: type, remove: true }
