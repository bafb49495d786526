simavr_dep = dependency('simavr', include_type: 'system', required: get_option('avr'))
elf_dep = dependency('libelf', include_type: 'system', required: get_option('avr'))
have_avr = simavr_dep.found() and elf_dep.found()
avr_sources = files('harness.c', 'machine.c', 'main.c', 'peripherals.c')
