if have_avr and find_program('avr-gcc', required: false).found()
  suites += {'avr/avr': []}
endif
