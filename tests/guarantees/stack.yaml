$schema: https://json-schema.org/draft/2020-12/schema
$defs:
  # 300 fields, and a way to nest through each kind of container.
  wide:
    type: object
    required: [p0]
    properties: {
      boxed: {$ref: "#/$defs/wide"},
      list: {type: array, items: {$ref: "#/$defs/wide"}},
      map: {type: object, additionalProperties: {$ref: "#/$defs/wide"}},
      pairs: {type: array, items: {type: array, minItems: 2, maxItems: 2, items: {$ref: "#/$defs/wide"}}},
      tuples: {type: array, items: {type: array, prefixItems: [{$ref: "#/$defs/wide"}, {type: boolean}]}},
      p0: &text {type: string},
      p1: *text, p2: *text, p3: *text, p4: *text, p5: *text, p6: *text, p7: *text, p8: *text,
      p9: *text, p10: *text, p11: *text, p12: *text, p13: *text, p14: *text, p15: *text, p16: *text,
      p17: *text, p18: *text, p19: *text, p20: *text, p21: *text, p22: *text, p23: *text, p24: *text,
      p25: *text, p26: *text, p27: *text, p28: *text, p29: *text, p30: *text, p31: *text, p32: *text,
      p33: *text, p34: *text, p35: *text, p36: *text, p37: *text, p38: *text, p39: *text, p40: *text,
      p41: *text, p42: *text, p43: *text, p44: *text, p45: *text, p46: *text, p47: *text, p48: *text,
      p49: *text, p50: *text, p51: *text, p52: *text, p53: *text, p54: *text, p55: *text, p56: *text,
      p57: *text, p58: *text, p59: *text, p60: *text, p61: *text, p62: *text, p63: *text, p64: *text,
      p65: *text, p66: *text, p67: *text, p68: *text, p69: *text, p70: *text, p71: *text, p72: *text,
      p73: *text, p74: *text, p75: *text, p76: *text, p77: *text, p78: *text, p79: *text, p80: *text,
      p81: *text, p82: *text, p83: *text, p84: *text, p85: *text, p86: *text, p87: *text, p88: *text,
      p89: *text, p90: *text, p91: *text, p92: *text, p93: *text, p94: *text, p95: *text, p96: *text,
      p97: *text, p98: *text, p99: *text, p100: *text, p101: *text, p102: *text, p103: *text, p104: *text,
      p105: *text, p106: *text, p107: *text, p108: *text, p109: *text, p110: *text, p111: *text, p112: *text,
      p113: *text, p114: *text, p115: *text, p116: *text, p117: *text, p118: *text, p119: *text, p120: *text,
      p121: *text, p122: *text, p123: *text, p124: *text, p125: *text, p126: *text, p127: *text, p128: *text,
      p129: *text, p130: *text, p131: *text, p132: *text, p133: *text, p134: *text, p135: *text, p136: *text,
      p137: *text, p138: *text, p139: *text, p140: *text, p141: *text, p142: *text, p143: *text, p144: *text,
      p145: *text, p146: *text, p147: *text, p148: *text, p149: *text, p150: *text, p151: *text, p152: *text,
      p153: *text, p154: *text, p155: *text, p156: *text, p157: *text, p158: *text, p159: *text, p160: *text,
      p161: *text, p162: *text, p163: *text, p164: *text, p165: *text, p166: *text, p167: *text, p168: *text,
      p169: *text, p170: *text, p171: *text, p172: *text, p173: *text, p174: *text, p175: *text, p176: *text,
      p177: *text, p178: *text, p179: *text, p180: *text, p181: *text, p182: *text, p183: *text, p184: *text,
      p185: *text, p186: *text, p187: *text, p188: *text, p189: *text, p190: *text, p191: *text, p192: *text,
      p193: *text, p194: *text, p195: *text, p196: *text, p197: *text, p198: *text, p199: *text, p200: *text,
      p201: *text, p202: *text, p203: *text, p204: *text, p205: *text, p206: *text, p207: *text, p208: *text,
      p209: *text, p210: *text, p211: *text, p212: *text, p213: *text, p214: *text, p215: *text, p216: *text,
      p217: *text, p218: *text, p219: *text, p220: *text, p221: *text, p222: *text, p223: *text, p224: *text,
      p225: *text, p226: *text, p227: *text, p228: *text, p229: *text, p230: *text, p231: *text, p232: *text,
      p233: *text, p234: *text, p235: *text, p236: *text, p237: *text, p238: *text, p239: *text, p240: *text,
      p241: *text, p242: *text, p243: *text, p244: *text, p245: *text, p246: *text, p247: *text, p248: *text,
      p249: *text, p250: *text, p251: *text, p252: *text, p253: *text, p254: *text, p255: *text, p256: *text,
      p257: *text, p258: *text, p259: *text, p260: *text, p261: *text, p262: *text, p263: *text, p264: *text,
      p265: *text, p266: *text, p267: *text, p268: *text, p269: *text, p270: *text, p271: *text, p272: *text,
      p273: *text, p274: *text, p275: *text, p276: *text, p277: *text, p278: *text, p279: *text, p280: *text,
      p281: *text, p282: *text, p283: *text, p284: *text, p285: *text, p286: *text, p287: *text, p288: *text,
      p289: *text, p290: *text, p291: *text, p292: *text, p293: *text, p294: *text, p295: *text, p296: *text,
      p297: *text, p298: *text, p299: *text,
    }
    patternProperties:
      ^x-: {$ref: "#/$defs/wide"}
  # Each variant is large, and only the last one nests.
  choice:
    oneOf:
      - {type: object, required: [a], properties: {a: {$ref: "#/$defs/bulk"}}, additionalProperties: false}
      - {type: object, required: [b], properties: {b: {$ref: "#/$defs/bulk"}}, additionalProperties: false}
      - {type: object, required: [c], properties: {c: {$ref: "#/$defs/bulk"}}, additionalProperties: false}
      - {type: object, required: [d], properties: {d: {$ref: "#/$defs/bulk"}}, additionalProperties: false}
      - type: object
        required: [more]
        properties:
          e: {$ref: "#/$defs/bulk"}
          more: {type: array, items: {$ref: "#/$defs/choice"}}
        additionalProperties: false
  # Few fields, so that nearly all that it takes on the stack is copies of itself.
  heavy:
    type: object
    required: [a, b]
    properties:
      a: {$ref: "#/$defs/bulk"}
      b: {$ref: "#/$defs/bulk"}
      boxed: {$ref: "#/$defs/heavy"}
      maybe: {anyOf: [{type: "null"}, {type: object, required: [in], properties: {in: {$ref: "#/$defs/heavy"}, a: {$ref: "#/$defs/bulk"}}}]}
      plain: {type: array, items: {$ref: "#/$defs/heavy"}}
      nullable: {type: array, items: {anyOf: [{type: "null"}, {$ref: "#/$defs/heavy"}]}}
      checked: {type: array, items: {$ref: "#/$defs/heavy", minProperties: 1}}
  bulk:
    type: object
    properties: {a: &row {$ref: "#/$defs/row"}, b: *row, c: *row, d: *row, e: *row, f: *row, g: *row, h: *row}
  row:
    type: object
    properties: {a: *text, b: *text, c: *text, d: *text, e: *text, f: *text, g: *text, h: *text}
  # Over the limit by itself.
  huge:
    type: object
    properties: {
      p0: &block {$ref: "#/$defs/block"},
      p1: *block, p2: *block, p3: *block, p4: *block, p5: *block, p6: *block, p7: *block,
      p8: *block, p9: *block, p10: *block, p11: *block, p12: *block, p13: *block, p14: *block,
      p15: *block, p16: *block, p17: *block, p18: *block, p19: *block, p20: *block, p21: *block,
      p22: *block, p23: *block, p24: *block, p25: *block, p26: *block, p27: *block, p28: *block,
      p29: *block, p30: *block, p31: *block, p32: *block, p33: *block, p34: *block, p35: *block,
      p36: *block, p37: *block, p38: *block, p39: *block,
    }
  block:
    type: object
    properties: {a: &bulk {$ref: "#/$defs/bulk"}, b: *bulk, c: *bulk, d: *bulk}
  # Too deep for its first variant, a value must not become the second.
  fallback:
    anyOf: [{$ref: "#/$defs/wide"}, {type: object}]
  # As large as a struct can be and still nest to the limit on depth, with rules to check.
  medium:
    type: object
    properties:
      next: {anyOf: [{type: string}, {$ref: "#/$defs/medium"}, {type: object, required: [never]}]}
      a: *row
      b: *row
      c: *row
    if: {required: [next]}
    then: {properties: {next: {$ref: "#/$defs/medium"}}}
