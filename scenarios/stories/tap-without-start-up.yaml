# Traffic tapped from a running appliance has no SYS EN in it. See also tap-running.yaml.
version: 1
name: traffic with no start-up in it suggests --running
chip: vk0256
steps:
  - write: {address: 0, data: "1"}
  - expect: {dark: all, finding: {code: display-never-on, says: --running}}
