if meson.can_run_host_binaries()
  custom_target(
    output: 'segsim.1',
    command: executable('man-page', man_page_sources, dependencies: commands_dep),
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endif

data_dir = get_option('datadir')
install_data(
  ['../cli/completion.bash', '../cli/completion.bash'],
  rename: ['segsim', 'segsim-avr'],
  install_dir: data_dir / 'bash-completion/completions',
)
install_subdir('schemas', install_dir: data_dir / 'segsim')
install_subdir('../scenarios', exclude_directories: 'runner', install_dir: data_dir / 'segsim')
install_data('../README.md', install_dir: data_dir / 'doc/segsim')
install_subdir('../docs', exclude_files: 'meson.build', install_dir: data_dir / 'doc/segsim')
