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
 * @property {number | null} length_sigma
 */

/**
 * @typedef {object} Room
 * @property {string} id
 * @property {string} [name]
 * @property {Point[]} outline
 * @property {boolean} closed
 * @property {number} length
 * @property {number | null} length_sigma
 * @property {number} width
 * @property {number | null} width_sigma
 * @property {number} area
 * @property {number | null} area_sigma
 * @property {number | null} headroom
 */

/** @typedef {{kind: string, text: string}} Warning */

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
 * @property {Wall[]} tentative_walls
 * @property {Room[]} rooms
 * @property {{ends: Point[]}[]} doorways
 * @property {{points: Point[]}[]} obstacles
 * @property {object[]} clearings
 * @property {Warning[]} warnings
 * @property {Waypoint[]} waypoints
 * @property {{id: string, reason: string}[]} rejected
 * @property {{kind: string, remedy: string}[]} ambiguities
 * @property {{text: string, go_to: Point | null}[]} advice
 * @property {number | null} height
 * @property {{rejected: number}} [thinned_from]
 */

/**
 * @typedef {object} Survey
 * @property {string} id
 * @property {boolean} current
 * @property {string} date
 * @property {number} bytes
 * @property {number} pings
 * @property {RoomMap["status"] | null} status
 */

/**
 * @typedef {object} Shown
 * @property {RoomMap} map
 * @property {string} key differs between surveys
 * @property {Survey | null} earlier null for the survey being recorded
 */

/**
 * @typedef {object} Location
 * @property {string} map
 * @property {boolean} lost
 * @property {Waypoint | null} pose
 * @property {number[] | null} covariance
 */

/**
 * @typedef {object} Status
 * @property {"starting" | "ready" | "paused" | "calibrating" | "fault"} state
 * @property {string | null} problem
 * @property {"mapping" | "extending" | "locating"} mode
 * @property {Location | null} location
 * @property {string | null} locate_map
 * @property {string} trigger
 * @property {string | null} survey
 * @property {number} pings
 * @property {number} dimension
 * @property {boolean} calibrated
 * @property {boolean} simulated
 * @property {{used_bytes: number, cap_bytes: number}} disk
 * @property {Warning[]} [warnings]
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
