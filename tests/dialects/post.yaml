openapi: 3.1.0
info: { title: Post, version: "1" }
paths: {}
components:
  schemas:
    Letter:
      type: object
      required: [words]
      properties:
        class: { type: string, enum: [letter] }
        words: { type: integer }
    Parcel:
      type: object
      required: [grams]
      properties:
        class: { type: string }
        grams: { type: integer }
    Telegram:
      type: object
      required: [class, words]
      properties:
        class: { type: string, enum: [telegram] }
        words: { type: integer }
    Mail:
      oneOf:
        - $ref: "#/components/schemas/Letter"
        - $ref: "#/components/schemas/Parcel"
        - $ref: "#/components/schemas/Telegram"
      discriminator: { propertyName: class, mapping: { parcel: Parcel } }
    Stamped:
      allOf:
        - $ref: "#/components/schemas/Mail"
        - properties: { stamp: { type: string } }
    Light:
      allOf:
        - $ref: "#/components/schemas/Mail"
        - properties: { class: { enum: [letter, telegram] } }
