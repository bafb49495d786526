# The datasheets print setup and hold times only as "typ.", so missing one is a warning.
version: 1
name: setup and hold times under the typical figures warn
chip: [vk0192, vk0256, vk0384, vk1024b]
steps:
  - bus: {data_setup: 120ns, cs_setup: 100ns, cs_hold: 100ns, cs_high: 250ns}
  - command: SYS EN
  - bus: {data_hold: 120ns}
  - command: SYS EN
  - expect: {no-finding: timing-typical}
  - bus: {data_hold: 110ns, cs_setup: 90ns, cs_hold: 90ns, cs_high: 240ns}
  - command: SYS EN
  - bus: {data_setup: 110ns}
  - command: SYS EN
  - expect:
      no-finding: timing
      finding:
        - {code: timing-typical, says: "(tsu,"}
        - {code: timing-typical, says: "(th,"}
        - {code: timing-typical, says: "(tsu1,"}
        - {code: timing-typical, says: "(th1,"}
        - {code: timing-typical, says: "(tCS,"}
