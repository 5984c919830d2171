// The service's answers, as far as the page reads them. Only the type checker loads this file.

/** @typedef {number[]} Point Two or three coordinates: metres in a map, pixels on the screen. */

/**
 * @typedef {object} Wall
 * @property {string} id
 * @property {Point} normal
 * @property {number} offset
 * @property {number | null} offset_sigma
 * @property {number | null} angle_sigma
 * @property {Point[]} corners
 */

/**
 * @typedef {object} Waypoint
 * @property {string} id
 * @property {Point} position
 * @property {number | null} yaw
 * @property {number | null} sigma
 * @property {Record<string, number>} ranges
 */

/**
 * @typedef {object} RoomMap
 * @property {"unique" | "ambiguous" | "partial" | "insufficient"} status
 * @property {number} dimension
 * @property {Wall[]} walls
 * @property {Waypoint[]} waypoints
 * @property {{id: string, reason: string}[]} rejected
 * @property {{kind: string, remedy: string}[]} ambiguities
 * @property {{text: string, go_to: Point | null}[]} advice
 * @property {number | null} height
 */

/**
 * @typedef {object} Status
 * @property {"starting" | "ready" | "paused" | "calibrating" | "fault"} state
 * @property {string | null} problem
 * @property {string | null} survey
 * @property {number} pings
 * @property {number} dimension
 * @property {boolean} calibrated
 * @property {boolean} simulated
 */

/**
 * @typedef {object} Ping
 * @property {string} id
 * @property {boolean} usable
 * @property {string | null} problem
 * @property {{range: number}[]} echoes
 * @property {Waypoint | null} pose
 */

/** @typedef {{id: string | null, step_m: number, salience: number[], echoes: {range: number}[]}} Profile */

/**
 * @typedef {object} EchogramColumn
 * @property {number} index
 * @property {boolean} usable
 * @property {number} step_m
 * @property {number[]} salience
 * @property {{range: number, order: number}[]} predicted
 */

/** @typedef {{ok: boolean, verdict: string, findings: string[]}} CalibrationOutcome */

export {};
