export { eachCrossed } from "./beam.ts";
export { blockAround } from "./block.ts";
export { Bodies } from "./bodies.ts";
export { laserScan } from "./laser.ts";
export { newsOfLaser } from "./pixels.ts";
export { ScanMemory } from "./scan-memory.ts";
export { type Body, compose, invert, type Laser, type LaserScan, sweepOf } from "./sweep.ts";
export { virtualScan, withVirtual } from "./virtual.ts";
