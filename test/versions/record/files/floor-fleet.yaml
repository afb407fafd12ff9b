# Every key that floors add to a fleet file. Tests only rehearse it: nothing is connected to.
obstacles: maps/room.yaml
ignoreSpecks: true
tool: 0.4
margin: 0.04
sense: 3
topSpeed: 0.6
turnRate: 1.5
path: fleet-path.jsonl
robots:
  - { name: cart, protocol: link, radius: 0.15, startAt: [-0.45, 2.55], limits: { speed: 0.3, turnRate: 1 } }
  - { name: ghost, protocol: simulated, radius: 0.12, startAt: [1.25, 3.05] }
