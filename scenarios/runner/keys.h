/* The keys of each map in a scenario. A test holds the JSON Schema and the manual against them. */
#ifndef SEGSIM_SCENARIOS_RUNNER_KEYS_H
#define SEGSIM_SCENARIOS_RUNNER_KEYS_H

#include <stddef.h>

/* Each ends with NULL. */
extern const char *const scenario_keys[],
    *const repeat_keys[], *const write_keys[],
                              *const read_keys[], *const modify_keys[],
                                                      *const show_keys[],
                                                          *const i2c_keys[],
                                                              *const replay_keys[],
                                                                  *const power_keys[],
                                                                      *const ram_keys[],
                                                                          *const current_keys[],
                                                                              *const finding_keys[];

/* Each gives the names in a table, and NULL after the last. */
typedef const char *key_function(size_t index);
key_function step_key, expect_key, bus_key, state_key, vkl_setting_name;

#endif
