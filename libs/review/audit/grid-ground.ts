import type { Entry } from "../../mission/events/index.ts";
import type { AuditState } from "./audit-state.ts";
import { changeHole, takeScan } from "./cells.ts";
import { checkCovered, noteUncovered } from "./completeness.ts";
import type { Findings } from "./findings.ts";
import { GridMoves } from "./grid-moves.ts";
import type { Ground } from "./ground.ts";

export function gridGround(state: AuditState, findings: Findings, cutsCorners: boolean): Ground {
  let merge: Entry | undefined;
  return {
    moves: new GridMoves(state, findings, cutsCorners),
    add(entry) {
      const { event } = entry;
      if (event.type === "ScanMerged") merge = entry;
      else if (event.type === "HoleDetected" || event.type === "HoleCleared") changeHole(state, findings, event, entry);
    },
    takeScan: (robot, scan, seq) => takeScan(state, robot, scan, seq),
    checkCovered: (entry) => checkCovered(state, findings, entry, merge),
    noteUncovered: (seq) => noteUncovered(state, findings, seq),
  };
}
