version: v2
clean: true
plugins:
  - local: protoc-gen-ts_proto
    out: packages/contracts/src/generated
    strategy: all
    opt:
      - outputServices=generic-definitions
      - importSuffix=.js
      - esModuleInterop=true
      - exportCommonSymbols=false
      - outputPartialMethods=false
      - stringEnums=true
      - enumsAsLiterals=true
      - removeEnumPrefix=true
      - unrecognizedEnum=false
