version: 1
name: the strict limits make a short /CS setup an error
chip: [vk0192, vk0256, vk0384, vk1024b]
limits: strict
steps:
  - bus: {cs_setup: 500ns}
  - command: SYS EN
  - expect: {no-finding: timing}
  - bus: {cs_setup: 490ns}
  - command: SYS EN
  - expect: {finding: timing}
