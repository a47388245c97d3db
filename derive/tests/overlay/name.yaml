type: strng
