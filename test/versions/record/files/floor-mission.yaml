# Every key that floors add to a mission file.
name: evening-sweep
map: maps/room.yaml
ignoreSpecks: true
radius: 0.15
tool: 0.4
margin: 0.04
sense: 3
topSpeed: 0.6
turnRate: 1.5
robots:
  - { name: ada, startAt: [-0.45, 2.55] }
  - { name: bob, startAt: [1.25, 3.05], topSpeed: 0.3, turnRate: 1 }
known: [maps/room.yaml]
path: mission-path.jsonl
