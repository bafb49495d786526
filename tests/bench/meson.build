executable('bench', 'bench.c', 'workloads.c', dependencies: [core_dep, cmocka_dep])
