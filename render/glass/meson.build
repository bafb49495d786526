core_sources += files()
core_deps += yaml_dep
