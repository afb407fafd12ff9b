import type { Pose } from "../../core/grid/index.ts";
import type { Position, VehicleState, VehicleError } from "./incoming.ts";
import { isIdOf, type Vehicle } from "./outgoing.ts";

export const hasBase = (state: VehicleState): boolean => state.nodeStates.length > 0 || state.edgeStates.length > 0;

/** Until a cancel has ended, the vehicle may be on its way to the next node, whatever else it says. */
export const isCancelling = (state: VehicleState): boolean =>
  state.actionStates.some(
    ({ actionId, actionType, actionStatus }) =>
      (actionType === "cancelOrder" || isIdOf("cancelOrder", actionId)) &&
      actionStatus !== "FINISHED" &&
      actionStatus !== "FAILED",
  );

export const isIdle = (state: VehicleState): boolean => !hasBase(state) && !state.driving && !isCancelling(state);

/** Something is in its way, and it will go on by itself when that has gone. */
export const isObstructed = ({ safetyState }: VehicleState): boolean =>
  safetyState.fieldViolation || safetyState.eStop === "AUTOACK";

export const wordingOf = ({ errorType, errorDescription }: VehicleError): string =>
  errorDescription ? `${errorType}: ${errorDescription}` : errorType;

export const referenceOf = (error: VehicleError, key: string): unknown =>
  error.errorReferences?.find(({ referenceKey }) => referenceKey === key)?.referenceValue;

export function poseOf({ x, y, theta, mapId, positionInitialized }: Position, vehicle: Vehicle): Pose | undefined {
  if (!positionInitialized || mapId !== vehicle.mapId) return undefined;
  return x === undefined || y === undefined || theta === undefined ? undefined : { x, y, yaw: theta };
}

/** Why the vehicle cannot take orders until someone has fixed it. */
export function faultOf(state: VehicleState, vehicle: Vehicle): string | undefined {
  const { agvPosition, operatingMode, safetyState, errors } = state;
  const fatal = errors.find(({ errorLevel }) => errorLevel === "FATAL");
  if (fatal) return wordingOf(fatal);
  if (safetyState.eStop !== "NONE" && safetyState.eStop !== "AUTOACK") return "its emergency stop is active";
  if (operatingMode !== "AUTOMATIC" && operatingMode !== "SEMIAUTOMATIC")
    return `its operating mode is ${operatingMode}, not AUTOMATIC`;
  if (agvPosition?.positionInitialized === false) return "its position is not initialised";
  if (agvPosition && agvPosition.mapId !== vehicle.mapId)
    return `it is on map ${JSON.stringify(agvPosition.mapId)}, and the fleet file has ${JSON.stringify(vehicle.mapId)}`;
  return undefined;
}
